// Signs a file as one party, and verifies it as another.
#include <ediseal/engine/base/error.h>
#include <ediseal/engine/signature/operations.h>

#include <iostream>
#include <string>
#include <vector>

namespace {

class Printer final : public ediseal::Observer {
  void message(const ediseal::MessageReport& report) override {
    std::cout << "message " << report.reference
              << (report.rejection ? " is rejected: " + report.rejection->reason
                                   : " is signed by " + report.signers.front().id)
              << '\n';
  }
};

void sign(ediseal::Home home, const std::string& pin_file, const std::string& from,
          const std::string& to) {
  ediseal::Keyring keyring(home.open_token(std::make_shared<ediseal::token::PinFile>(pin_file)),
                           home.trust());
  ediseal::InputFile input(from);
  ediseal::OutputFile output(to, ediseal::Replace::no);
  ediseal::Observer silent;
  sign_all(home, keyring, input, output, {}, silent);
  output.commit();
}

bool verify(ediseal::Home home, const std::string& file) {
  ediseal::InputFile input(file);
  Printer printer;
  return verify_all(home, input, nullptr, {}, printer).ok();
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.size() != 5) {
    std::cerr << "usage: example SENDER_HOME RECIPIENT_HOME PIN_FILE IN OUT\n";
    return 2;
  }
  try {
    sign(ediseal::Home(arguments[0]), arguments[2], arguments[3], arguments[4]);
    return verify(ediseal::Home(arguments[1]), arguments[4]) ? 0 : 1;
  } catch (const std::exception& error) {
    const ediseal::Fault fault = ediseal::Fault::from(error);
    std::cerr << fault.what() << '\n' << fault.hint() << '\n';
    return static_cast<int>(fault.kind());
  }
}
