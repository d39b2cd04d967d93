// Runs the target FUZZ_TARGET with the home FUZZ_HOME: under libFuzzer, or else on the files named.

#include <cstdlib>

#include "ediseal/engine/store/files.h"
#include "ediseal/token/bytes.h"
#include "fuzz/targets.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::string target = std::getenv("FUZZ_TARGET");
  static const std::filesystem::path home = std::getenv("FUZZ_HOME");
  fuzz::run(target, ediseal::as_text({data, size}), home);
  return 0;
}

#ifndef EDISEAL_LIBFUZZER
int main(int argc, char** argv) {
  for (const char* const file : std::span(argv + 1, argv + argc)) {
    const std::string input = ediseal::read_file(file);
    LLVMFuzzerTestOneInput(ediseal::as_bytes(input).data(), input.size());
  }
}
#endif
