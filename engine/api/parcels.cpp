#include "ediseal/engine/api/parcels.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <set>

#include "ediseal/edifact/charset.h"
#include "ediseal/token/host/random.h"

namespace ediseal::api {
namespace {

namespace fs = std::filesystem;

/// In the order of Parcel::Kind.
constexpr std::array parcel_endings{".delivered", ".tests", ".unverified", ".receipts",
                                    ".outgoing"};

bool is_parcel_id(const std::string& id) {
  const std::size_t end = id.find_first_not_of("0123456789abcdef-");
  return end != std::string::npos && std::ranges::count(parcel_endings, id.substr(end)) != 0;
}

}  // namespace

ParcelFolder::ParcelFolder(const Home& home) : folder_(home.folder() / "parcels") {
  if (home.is_in_memory()) {
    throw Fault(Fault::Kind::usage, "a party in memory has no journal, and cannot send or receive",
                "make a home with `ediseal init`, and use Party::open");
  }
  make_folders(folder_);
  sync_folder(home.folder());
}

std::string ParcelFolder::new_call() {
  const std::chrono::nanoseconds time = std::chrono::system_clock::now().time_since_epoch();
  return std::to_string(time.count()) + "-" + to_hex(token::random_bytes(8));
}

fs::path ParcelFolder::path_for(const std::string& call, Parcel::Kind kind) const {
  return folder_ / (call + parcel_endings.at(static_cast<std::size_t>(kind)));
}

fs::path ParcelFolder::path_of(const Parcel& parcel) const {
  if (!is_parcel_id(parcel.id))
    throw Fault(Fault::Kind::usage, edifact::excerpt(parcel.id) + " is not the ID of a parcel");
  return folder_ / parcel.id;
}

std::vector<Parcel> ParcelFolder::made_by(const std::string& call) const {
  std::vector<Parcel> parcels;
  for (std::size_t index = 0; index < parcel_endings.size(); ++index) {
    const auto kind = static_cast<Parcel::Kind>(index);
    if (const fs::path path = path_for(call, kind); exists(path))
      parcels.push_back({path.filename(), kind});
  }
  return parcels;
}

std::vector<Parcel> ParcelFolder::all() const {
  std::set<std::string> calls;
  for (const fs::directory_entry& file : fs::directory_iterator(folder_)) {
    if (is_parcel_id(file.path().filename())) calls.insert(file.path().stem());
  }
  std::vector<Parcel> parcels;
  for (const std::string& call : calls)
    std::ranges::move(made_by(call), std::back_inserter(parcels));
  return parcels;
}

void ParcelFolder::copy(const Parcel& parcel, edifact::Sink& sink) const {
  const fs::path path = path_of(parcel);
  if (!exists(path)) {
    throw Fault(Fault::Kind::usage, "there is no parcel " + parcel.id,
                "it has been confirmed, or it belongs to another home");
  }
  InputFile file(path);
  pump(file, sink);
}

void ParcelFolder::remove(const Parcel& parcel) const {
  fs::remove(path_of(parcel));
  sync_folder(folder_);
}

}  // namespace ediseal::api
