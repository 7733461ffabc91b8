// What an editor asks of a text, for the programs.

#pragma once

#include "engine/language/highlight.h"
