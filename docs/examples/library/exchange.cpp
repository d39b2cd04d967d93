// Sends or receives a file, and moves each parcel of the home into a folder. A real program would
// put the parcels into its database or its queue.
#include <ediseal/ediseal.h>
#include <fcntl.h>
#include <unistd.h>

#include <fstream>
#include <iostream>

namespace {

using ediseal::api::Error;
using ediseal::api::Party;
using ediseal::api::Status;

int give_up(const Error& error) {
  std::cerr << error.message << '\n';
  if (!error.hint.empty()) std::cerr << error.hint << '\n';
  return static_cast<int>(error.kind);
}

void print(const ediseal::api::Report& report) {
  for (const auto& message : report.messages) {
    std::cout << message.type << ' ' << message.reference;
    if (message.status == Status::good) std::cout << " is good\n";
    if (message.status == Status::repeat) std::cout << " is a repeat\n";
    if (message.status == Status::held) std::cout << " is held: " << message.reason << '\n';
    if (message.status == Status::rejected) std::cout << " is rejected: " << message.reason << '\n';
    for (const auto& receipt : message.receipts) {
      std::cout << "  our message " << receipt.reference << ": "
                << (receipt.accepted ? "accepted" : receipt.reason) << '\n';
    }
  }
  for (const std::string& warning : report.warnings) std::cerr << "warning: " << warning << '\n';
}

bool make_durable(const std::filesystem::path& path) {
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  const bool synced = file >= 0 && fsync(file) == 0;
  if (file >= 0) close(file);
  return synced;
}

// It takes all unconfirmed parcels, and so also those that a crash has left. Each is stored under
// its ID, so that storing it a second time makes no second payment.
int take_parcels(Party& party, const std::filesystem::path& folder) {
  const auto parcels = party.unconfirmed();
  if (!parcels) return give_up(parcels.error());
  for (const auto& parcel : *parcels) {
    std::ofstream file(folder / parcel.id, std::ios::binary);
    if (const auto copied = party.read(parcel, file); !copied) return give_up(copied.error());
    if (!make_durable(folder / parcel.id) || !make_durable(folder))
      return give_up({Error::Kind::storage, "cannot store " + parcel.id});
    if (const auto done = party.confirm(parcel); !done) return give_up(done.error());
  }
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  const std::string action = argc == 6 ? argv[1] : "";
  if (action != "send" && action != "receive") {
    std::cerr << "usage: exchange send|receive HOME PIN_FILE IN FOLDER\n";
    return 2;
  }
  std::string pin;  // A real program would take it from its vault.
  std::getline(std::ifstream(argv[3]), pin);
  auto party = Party::open(argv[2], {.user = pin});
  if (!party) return give_up(party.error());

  std::ifstream input(argv[4], std::ios::binary);
  const auto exchange = action == "send" ? party->send(input) : party->receive(input);
  if (!exchange) return give_up(exchange.error());
  print(exchange->report);
  return take_parcels(*party, argv[5]);
}
