// What can strike any call: delay, a hang, loss of the device, and a second user.
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <thread>
#include <vector>

#include "support/shim/shim.h"

namespace shim {
namespace {

CK_FUNCTION_LIST guarded;
std::atomic<long> calls = 0;
std::atomic<long> unwraps = 0;
std::atomic<int> calls_under_way = 0;
std::atomic<bool> wedged = false;
std::atomic<bool> has_hung = false;
std::atomic<const char*> last_call = "";
thread_local const char* call_before = "";

long call_number(const char* name) { return std::stol(quirk(name).value_or("0")); }

void close_all_sessions() {
  std::vector<CK_SLOT_ID> slots(16);
  CK_ULONG count = slots.size();
  if (real().C_GetSlotList(CK_TRUE, slots.data(), &count) != CKR_OK) return;
  for (const CK_SLOT_ID slot : std::span(slots).first(count)) real().C_CloseAllSessions(slot);
}

/// It is held from the first call to C_Finalize.
int user_lock() {
  static const int file = open("shim.lock", O_CREAT | O_RDONLY, 0600);
  return file;
}

bool is_only_user() { return flock(user_lock(), LOCK_EX | LOCK_NB) == 0 && calls_under_way == 1; }

CK_RV before_call(const char* name) {
  static const long lose = call_number("lose");
  static const long wedge = call_number("wedge");
  static const long gone = call_number("gone");
  static const long fatal = call_number("kill");
  static const long balk = call_number("balk");
  static const long delay = call_number("delay");
  const long number = ++calls;
  call_before = last_call.exchange(name);
  record(name);
  if (delay != 0) std::this_thread::sleep_for(std::chrono::milliseconds(delay));
  while (quirk("hang") == name && !has_hung.exchange(true)) pause();
  if (quirk("one-at-a-time") && !is_only_user()) return CKR_GENERAL_ERROR;
  if (balk != 0 && std::string_view(name) == "C_UnwrapKey" && ++unwraps >= balk &&
      (unwraps == balk || quirk("for-good")))
    return CKR_GENERAL_ERROR;
  if (number == fatal) static_cast<void>(std::raise(SIGKILL));
  if (number == lose) close_all_sessions();
  if (number == lose || (gone != 0 && number >= gone)) return CKR_DEVICE_REMOVED;
  if (number == wedge) wedged = true;
  return wedged ? CKR_DEVICE_ERROR : CKR_OK;
}

template <class Function, class... Arguments>
CK_RV guard(const char* name, Function function, Arguments... arguments) {
  ++calls_under_way;
  CK_RV result = before_call(name);
  if (result == CKR_OK) result = function(arguments...);
  --calls_under_way;
  return result;
}

}  // namespace

const char* previous_call() { return call_before; }

void add_outages(CK_FUNCTION_LIST& functions) {
  guarded = functions;
#define GUARD(name) \
  functions.name = [](auto... arguments) { return guard(#name, guarded.name, arguments...); }
  GUARD(C_GetSlotList);
  GUARD(C_GetTokenInfo);
  GUARD(C_OpenSession);
  GUARD(C_CloseSession);
  GUARD(C_Login);
  GUARD(C_FindObjectsInit);
  GUARD(C_FindObjects);
  GUARD(C_FindObjectsFinal);
  GUARD(C_GetAttributeValue);
  GUARD(C_SignInit);
  GUARD(C_Sign);
  GUARD(C_EncryptInit);
  GUARD(C_Encrypt);
  GUARD(C_DecryptInit);
  GUARD(C_Decrypt);
  GUARD(C_GenerateKey);
  GUARD(C_GenerateKeyPair);
  GUARD(C_WrapKey);
  GUARD(C_UnwrapKey);
  GUARD(C_CreateObject);
  GUARD(C_DestroyObject);
  GUARD(C_SetAttributeValue);
  GUARD(C_InitToken);
  GUARD(C_InitPIN);
#undef GUARD
  functions.C_Initialize = [](auto arguments) {
    record("C_Initialize");
    wedged = false;
    return guarded.C_Initialize(arguments);
  };
  functions.C_Finalize = [](auto reserved) {
    record("C_Finalize");
    if (quirk("one-at-a-time")) flock(user_lock(), LOCK_UN);
    return guarded.C_Finalize(reserved);
  };
}

}  // namespace shim
