#pragma once

#include <p11-kit/pkcs11.h>

#include <optional>
#include <span>
#include <string>

/// A PKCS#11 module that wraps SoftHSM, records the calls, and misbehaves as real tokens do.
///
/// SHIM lists its quirks, with commas between; SHIM_LOG names the file for the record.
///   pinpad=PIN       has a keypad, on which this PIN is typed
///   key-pin=PIN      wants this second PIN right before each signature
///   vague-pin        answers a wrong PIN with CKR_GENERAL_ERROR
///   dstu[=big-endian] has DSTU 4145; the second form compresses points, and turns all else round
///   short            drops a signature's leading zeros
///   wrong            makes wrong signatures
///   nul-label        pads its label with NULs
///   no-public-key    has no public key objects
///   bare-private     does not show the modulus and exponent of a private key
///   no-raw           has no raw RSA
///   needs-length     unwraps only with CKA_VALUE_LEN
///   no-export        makes no extractable private keys
///   sessions=N       opens only so many sessions, and does not say so
///   one-at-a-time    fails if two processes or two threads use it at once
///   delay=MS         takes so long for each call
///   hang=FUNCTION    never returns from this function, the first time
///   lose=N           loses all sessions at the N-th call
///   wedge=N          fails from the N-th call on, until it is initialised again
///   balk=N           fails the N-th C_UnwrapKey; with for-good, all later ones too
///   kill=N           kills the process at the N-th call
///   gone=N           is removed at the N-th call, for good
///   bad-slot         has a further slot, whose token fails
///   unreadable=LABEL fails to describe this key
///   device=NAME      has the quirks of a real device; devices.cpp lists them
/// policies.cpp and ciphers.cpp describe the quirks that the devices are made of.
namespace shim {

/// SoftHSM's functions.
CK_FUNCTION_LIST& real();

/// The quirk's value, which may be empty; nothing if the quirk is off.
std::optional<std::string> quirk(const std::string& name);
/// Whether the quirk's value, a list with + between its items, has `item`.
bool quirk_lists(const std::string& name, const std::string& item);
/// The quirks of a device, as SHIM would list them. It aborts for an unknown name.
std::string quirks_of_device(const std::string& name);
void record(const std::string& line);

/// Each replaces some functions of the list, and calls on those that it found there.
void add_quirks(CK_FUNCTION_LIST& functions);
void add_policies(CK_FUNCTION_LIST& functions);
void add_ciphers(CK_FUNCTION_LIST& functions);
void add_dstu(CK_FUNCTION_LIST& functions);
void add_audit(CK_FUNCTION_LIST& functions);
void add_outages(CK_FUNCTION_LIST& functions);

/// The function that was called before the current one.
const char* previous_call();

template <class Value>
std::optional<Value> value_in(const CK_ATTRIBUTE* attributes, CK_ULONG count,
                              CK_ATTRIBUTE_TYPE type) {
  for (const CK_ATTRIBUTE& attribute : std::span(attributes, count)) {
    if (attribute.type == type) return *static_cast<const Value*>(attribute.pValue);
  }
  return std::nullopt;
}

CK_OBJECT_CLASS class_of(CK_SESSION_HANDLE session, CK_OBJECT_HANDLE object);

}  // namespace shim
