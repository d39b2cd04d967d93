// Verifies standard input without a home or a token, and writes the verified messages to standard
// output.
#include <ediseal/ediseal.h>

#include <fstream>
#include <iostream>
#include <iterator>

namespace {

std::string content_of(const char* path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

int report_failure(const ediseal::api::Error& error) {
  std::cerr << error.message << '\n';
  return static_cast<int>(error.kind);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 4) {
    std::cerr << "usage: in_memory ROOT_CERTIFICATE CERTIFICATES SIGNER <SIGNED >CLEAN\n";
    return 2;
  }
  auto bank = ediseal::api::Party::in_memory(
      {.anchors = {content_of(argv[1])}, .certificates = {content_of(argv[2])}});
  if (!bank) return report_failure(bank.error());
  const auto report = bank->verify(std::cin, std::cout, {.signer = argv[3]});
  return report ? 0 : report_failure(report.error());
}
