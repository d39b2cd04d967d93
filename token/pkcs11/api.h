#pragma once

// The only place that includes the PKCS#11 API. The code uses the standard's names alone, so either
// set of headers serves.
#ifdef EDISEAL_OASIS_HEADERS
// The platform conventions that the OASIS headers leave to their user.
#define CK_PTR *
#define CK_DECLARE_FUNCTION(returnType, name) returnType name
#define CK_DECLARE_FUNCTION_POINTER(returnType, name) returnType(*name)
#define CK_CALLBACK_FUNCTION(returnType, name) returnType(*name)
#define NULL_PTR nullptr
#include <pkcs11.h>
#else
#include <p11-kit/pkcs11.h>
#endif
