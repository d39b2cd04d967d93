#include "support/shim/shim.h"

#include <dlfcn.h>

#include <cstdlib>
#include <fstream>
#include <map>
#include <mutex>
#include <sstream>

namespace shim {

CK_FUNCTION_LIST& real() {
  static CK_FUNCTION_LIST* const functions = [] {
    void* const library = dlopen("/usr/lib/softhsm/libsofthsm2.so", RTLD_NOW | RTLD_LOCAL);
    CK_FUNCTION_LIST* list = nullptr;
    reinterpret_cast<CK_C_GetFunctionList>(dlsym(library, "C_GetFunctionList"))(&list);
    return list;
  }();
  return *functions;
}

std::optional<std::string> quirk(const std::string& name) {
  static const auto quirks = [] {
    std::map<std::string, std::string> all;
    const auto add = [&all](const std::string& text) {
      std::istringstream list(text);
      for (std::string item; std::getline(list, item, ',');) {
        const std::size_t equals = item.find('=');
        all.emplace(item.substr(0, equals),
                    equals == std::string::npos ? "" : item.substr(equals + 1));
      }
    };
    add(std::getenv("SHIM") != nullptr ? std::getenv("SHIM") : "");
    if (all.contains("device")) add(quirks_of_device(all["device"]));
    return all;
  }();
  const auto found = quirks.find(name);
  return found != quirks.end() ? std::optional(found->second) : std::nullopt;
}

bool quirk_lists(const std::string& name, const std::string& item) {
  return ("+" + quirk(name).value_or("") + "+").find("+" + item + "+") != std::string::npos;
}

void record(const std::string& line) {
  static const char* const path = std::getenv("SHIM_LOG");
  static std::mutex mutex;
  if (path == nullptr) return;
  const std::scoped_lock lock(mutex);
  std::ofstream(path, std::ios::app) << line << '\n';
}

CK_OBJECT_CLASS class_of(CK_SESSION_HANDLE session, CK_OBJECT_HANDLE object) {
  CK_OBJECT_CLASS found = CKO_DATA;
  CK_ATTRIBUTE attribute{CKA_CLASS, &found, sizeof found};
  real().C_GetAttributeValue(session, object, &attribute, 1);
  return found;
}

}  // namespace shim

CK_RV C_GetFunctionList(CK_FUNCTION_LIST_PTR_PTR function_list) {
  static CK_FUNCTION_LIST functions = [] {
    CK_FUNCTION_LIST layered = shim::real();
    shim::add_quirks(layered);
    shim::add_dstu(layered);
    shim::add_policies(layered);
    shim::add_ciphers(layered);
    shim::add_audit(layered);
    shim::add_outages(layered);
    return layered;
  }();
  *function_list = &functions;
  return CKR_OK;
}
