#pragma once

// Compatibility: this is the released path of the header below.
#include "ediseal/engine/store/temp_buffer.h"
