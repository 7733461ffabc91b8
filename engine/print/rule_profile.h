#pragma once

#include "engine/values/rule_profile.h" // The release f0320f1 had it under this file's name.
