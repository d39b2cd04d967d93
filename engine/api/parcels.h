#pragma once

#include "ediseal/ediseal.h"
#include "ediseal/engine/party/home.h"

namespace ediseal::api {

/// The home's folder "parcels". A parcel is an ordinary output file of a job, so it comes about
/// together with the job's journal entries. Its name is CALL.KIND, and CALL begins with the time.
class ParcelFolder {
 public:
  /// Makes the folder if it is missing. Throws Fault for a home in memory.
  explicit ParcelFolder(const Home& home);

  /// A name for the parcels of one call. No call may reuse one, since it would then replace a
  /// parcel that nobody has read.
  [[nodiscard]] static std::string new_call();
  [[nodiscard]] std::filesystem::path path_for(const std::string& call, Parcel::Kind kind) const;
  /// Throws Fault unless the parcel's ID has the form of one.
  [[nodiscard]] std::filesystem::path path_of(const Parcel& parcel) const;

  [[nodiscard]] std::vector<Parcel> made_by(const std::string& call) const;
  /// In the order of their calls, and within a call in the order of their kinds.
  [[nodiscard]] std::vector<Parcel> all() const;
  void copy(const Parcel& parcel, edifact::Sink& sink) const;
  void remove(const Parcel& parcel) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace ediseal::api
