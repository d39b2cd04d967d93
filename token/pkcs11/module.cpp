#include "ediseal/token/pkcs11/module.h"

#include <dlfcn.h>

#include <sys/mman.h>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <map>
#include <mutex>
#include <tuple>

#include "ediseal/token/pkcs11/process.h"
#include "ediseal/token/pkcs11/softhsm.h"

namespace ediseal::token::pkcs11 {
namespace {

/// The libraries in use. Recursive, because load() can drop the last reference to one.
struct Registry {
  std::recursive_mutex mutex;
  std::map<CK_FUNCTION_LIST*, std::weak_ptr<Module>> modules;
  std::map<CK_FUNCTION_LIST*, const Module*> initialised_by;
  /// The in-memory copies of a library, one for each SoftHSM configuration.
  std::map<std::tuple<CK_FUNCTION_LIST*, std::string>, CK_FUNCTION_LIST*> copies;
};

Registry& registry() {
  static auto* const instance = new Registry;  // Never destroyed: a stuck thread may outlive main.
  return *instance;
}

CK_FUNCTION_LIST* open_library(const std::string& path) {
  // Never unloaded: modules leave threads and exit handlers behind.
  void* const library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
  if (library == nullptr) {
    throw TokenError(TokenError::Kind::failed,
                     std::string("cannot load the PKCS#11 module: ") + dlerror(),
                     "check module-path in the token's URI");
  }
  const auto list = reinterpret_cast<CK_C_GetFunctionList>(dlsym(library, "C_GetFunctionList"));
  CK_FUNCTION_LIST* functions = nullptr;
  if (list == nullptr || list(&functions) != CKR_OK || functions == nullptr) {
    throw TokenError(TokenError::Kind::failed, path + " is not a PKCS#11 module",
                     "check module-path in the token's URI");
  }
  return functions;
}

/// A library has one state in a process, and SoftHSM one configuration. A second home's SoftHSM is
/// therefore loaded from a copy in memory, whose descriptor stays open to keep its name unique.
CK_FUNCTION_LIST* open_copy(const std::string& path) {
  std::ifstream original(path, std::ios::binary);
  const std::string image{std::istreambuf_iterator<char>(original), {}};
  const int copy = memfd_create("softhsm", MFD_CLOEXEC);
  if (copy < 0 || write(copy, image.data(), image.size()) != std::ssize(image)) {
    throw TokenError(TokenError::Kind::failed, "cannot load a second copy of " + path);
  }
  return open_library("/proc/self/fd/" + std::to_string(copy));
}

/// When its socket is cut with several calls under way, p11-kit's client (0.24) leaves some of them
/// waiting for ever, and then cannot be restarted. Its server answers one at a time in any case.
bool must_take_turns(const ModuleSpec& spec) {
  return spec.path.find("p11-kit-client") != std::string::npos;
}

/// Sets an environment variable for as long as it lives.
class ScopedVariable {
 public:
  ScopedVariable(const char* name, const std::string& value) : name_(name) {
    if (const char* const before = std::getenv(name)) before_ = before;
    setenv(name, value.c_str(), 1);
  }
  ScopedVariable(const ScopedVariable&) = delete;
  ScopedVariable& operator=(const ScopedVariable&) = delete;
  ~ScopedVariable() { before_ ? setenv(name_, before_->c_str(), 1) : unsetenv(name_); }

 private:
  const char* name_;
  std::optional<std::string> before_;
};

}  // namespace

std::shared_ptr<Module> Module::load(const ModuleSpec& spec) {
  CK_FUNCTION_LIST* functions = open_library(spec.path);
  const std::scoped_lock lock(registry().mutex);
  const std::shared_ptr<Module> first = registry().modules[functions].lock();
  CK_FUNCTION_LIST*& copy = registry().copies[{functions, spec.softhsm_conf}];
  if (copy == nullptr && first && !first->forked() &&
      first->spec_.softhsm_conf != spec.softhsm_conf &&
      spec.path.find("softhsm") != std::string::npos)
    copy = open_copy(spec.path);
  if (copy != nullptr) functions = copy;

  std::shared_ptr<Module> module = registry().modules[functions].lock();
  if (!module || module->forked()) {
    module.reset(new Module(spec, functions));
    registry().modules[functions] = module;
  }
  if (module->spec_.softhsm_conf != spec.softhsm_conf ||
      module->spec_.init_args != spec.init_args) {
    throw TokenError(TokenError::Kind::usage,
                     spec.path + " is already in use in this process with another configuration",
                     "close the other token first");
  }
  return module;
}

Module::Module(ModuleSpec spec, CK_FUNCTION_LIST* functions)
    : spec_(std::move(spec)),
      functions_(functions),
      process_(process_id()),
      takes_turns_(must_take_turns(spec_)) {
  // The library's previous Module may still be waiting for the registry in its destructor. Finalise
  // the library here, and that destructor will do nothing.
  const Module*& owner = registry().initialised_by[functions_];
  if (owner != nullptr && !owner->forked()) functions_->C_Finalize(nullptr);
  owner = nullptr;
  initialise();
  if (finalises_) owner = this;
}

Module::~Module() {
  if (forked()) return;
  const std::scoped_lock lock(registry().mutex);
  const Module*& owner = registry().initialised_by[functions_];
  if (owner != this) return;
  functions_->C_Finalize(nullptr);
  owner = nullptr;
}

void Module::initialise() {
  // NSS reads its parameters from pReserved, and expects one more pointer after it.
  struct {
    CK_C_INITIALIZE_ARGS standard;
    void* reserved;
  } arguments{};
  arguments.standard.flags = CKF_OS_LOCKING_OK;
  if (!spec_.init_args.empty()) arguments.standard.pReserved = spec_.init_args.data();
  std::optional<ScopedVariable> configuration;
  if (!spec_.softhsm_conf.empty()) configuration.emplace("SOFTHSM2_CONF", spec_.softhsm_conf);

  const SoftHsmGuard guard(spec_);
  const CK_RV result = functions_->C_Initialize(&arguments);
  if (result != CKR_OK && result != CKR_CRYPTOKI_ALREADY_INITIALIZED) {
    const CallError error("C_Initialize", result);
    throw TokenError(error.kind(), spec_.path + ": " + error.what(),
                     "check the module's configuration, and that its service is running");
  }
  finalises_ = result == CKR_OK;
}

void Module::restart(std::uint64_t generation) {
  stuck_ = true;  // Set before waiting, since the caller's deadline may end before this wait does.
  const std::unique_lock no_calls(calls_, std::chrono::seconds(1));
  if (!no_calls) return;
  stuck_ = false;
  if (generation != generation_ || !finalises_ || forked()) return;
  ++generation_;
  functions_->C_Finalize(nullptr);
  initialise();
}

bool Module::forked() const { return process_id() != process_; }

}  // namespace ediseal::token::pkcs11
