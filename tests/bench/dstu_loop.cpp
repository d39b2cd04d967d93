// Prints how often in a second a certificate's signature is hashed and verified.
// Usage: dstu_loop ISSUER CERTIFICATE

#include <chrono>
#include <iostream>

#include "ediseal/engine/pki/bundle.h"
#include "ediseal/engine/store/files.h"

int main(int argc, char** argv) {
  using namespace ediseal;
  if (argc != 3) return 2;
  const CertificatePtr issuer = read_certificate(read_file(argv[1]));
  const CertificatePtr certificate = read_certificate(read_file(argv[2]));
  const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(2);
  int count = 0;
  for (; std::chrono::steady_clock::now() < end; ++count) {
    if (certificate->check_signature(*issuer, {})) return 1;
  }
  std::cout << count / 2 << '\n';
}
