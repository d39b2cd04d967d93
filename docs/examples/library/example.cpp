// Signs a buffer as one party, and verifies it as another.
#include <ediseal/ediseal.h>

#include <fstream>
#include <iostream>
#include <iterator>

namespace {

int fail(const ediseal::api::Error& error) {
  std::cerr << error.message << '\n';
  if (!error.hint.empty()) std::cerr << error.hint << '\n';
  return static_cast<int>(error.kind);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 6) {
    std::cerr << "usage: example SENDER_HOME RECIPIENT_HOME PIN_FILE IN OUT\n";
    return 2;
  }
  const std::string payer_home = argv[1];
  const std::string bank_home = argv[2];
  std::string pin;  // A real program would take it from its vault.
  std::getline(std::ifstream(argv[3]), pin);
  std::ifstream file(argv[4], std::ios::binary);
  const std::string payment(std::istreambuf_iterator<char>(file), {});

  using ediseal::api::Party;
  auto payer = Party::open(payer_home, {.user = pin});
  if (!payer) return fail(payer.error());
  const auto secured = payer->sign(payment);
  if (!secured) return fail(secured.error());

  auto bank = Party::open(bank_home);
  if (!bank) return fail(bank.error());
  const auto verified = bank->verify(secured->bytes);
  if (!verified) return fail(verified.error());
  for (const auto& message : verified->report.messages) {
    for (const auto& signer : message.signers)
      std::cout << "message " << message.reference << " is signed by " << signer.id << '\n';
  }

  std::ofstream output(argv[5], std::ios::binary);
  if (output << secured->bytes << std::flush) return 0;
  std::cerr << "cannot write " << argv[5] << '\n';
  return 5;
}
