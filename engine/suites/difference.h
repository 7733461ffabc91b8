#pragma once

#include "engine/print/difference.h" // The release f0320f1 had it under this file's name.
