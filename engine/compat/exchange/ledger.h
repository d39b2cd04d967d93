#pragma once

// Compatibility: this is the released path of the header below.
#include "ediseal/engine/released_ledger.h"
