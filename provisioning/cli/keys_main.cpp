#include <fmt/format.h>

#include "ediseal/engine/choice.h"
#include "ediseal/engine/cli/call.h"
#include "ediseal/provisioning/keys/generate.h"

namespace ediseal::cli {
namespace {

Request wanted_request(const Call& call) {
  return {
      .key_name = call.value("NAME"),
      .names = {call.value("--organisation"), call.value("--department"), call.value("--person")},
      .use = choose<token::KeyUse>(
          call.value("--use", "both"),
          {{"sign", {true, false}}, {"cipher", {false, true}}, {"both", {true, true}}})};
}

void deliver_request(Call& call, const Request& request, OutputFile& file) {
  file.write(write_request(request));
  file.commit();
  call.set("key", request.key_name);
  call.set("algorithm", request.key->description());
  call.set("fingerprint", fingerprint_of(request));
  call.say(fmt::format("wrote the request for the {} key {} to {}\nfingerprint: {}",
                       request.key->description(), request.key_name, call.value("--output"),
                       fingerprint_of(request)));
}

void run_generate(Call& call) {
  const auto bits = static_cast<std::size_t>(call.number("--bits", 2048, 1024, 8192));
  OutputFile file(call.value("--output"), call.replace());
  const Request request =
      provisioning::generate_key(call.home(), call.keyring(), wanted_request(call), bits);
  if (bits < Scheme().least_key_bits)
    call.warn("a key under 2048 bits can be broken, and serves only old partners");
  deliver_request(call, request, file);
}

void run_request(Call& call) {
  OutputFile file(call.value("--output"), call.replace());
  deliver_request(
      call, provisioning::request_for(call.home(), call.keyring(), wanted_request(call)), file);
}

std::vector<Option> request_options(std::vector<Option> options) {
  options.insert(options.end(),
                 {output("REQUEST", "The request, for the CA"),
                  option("--organisation", "TEXT", "The owner's name in the certificate"),
                  option("--department", "TEXT", "Its department or branch"),
                  option("--person", "TEXT", "Who holds the key")});
  return options;
}

}  // namespace
}  // namespace ediseal::cli

int main(int argc, char** argv) {
  using namespace ediseal::cli;
  return run_program(
      {.name = "ediseal-keys",
       .summary = "Makes and looks after the keys on a party's token.",
       .commands = {{"generate",
                     "Make a key that never leaves the token, and the request for its certificate",
                     request_options(
                         {argument("NAME", "The key's name, unique for ever"),
                          option("--bits", "N", "The size of the RSA key (default: 2048)"),
                          option("--use", "USE", "sign, cipher or both (default: both)")}),
                     {"ediseal-keys generate BANK_KEY1 -o bank.req"},
                     run_generate},
                    {"request",
                     "Write the request for a key that is already on the token",
                     request_options({argument("NAME", "The key's name")}),
                     {"ediseal-keys request BANK_KEY1 -o bank.req"},
                     run_request}}},
      argc, argv);
}
