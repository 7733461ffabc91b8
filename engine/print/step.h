#pragma once

#include "engine/values/step.h" // The release f0320f1 had it under this file's name.
