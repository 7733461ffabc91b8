#pragma once

// The dialects' traits, for the programs.

#include "engine/dialects/dialect_traits.h"
