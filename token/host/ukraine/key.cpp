#include "ediseal/token/host/ukraine/key.h"

#include <array>

#include "ediseal/token/host/ukraine/dstu_key.h"
#include "ediseal/token/host/ukraine/gost_key.h"

namespace ediseal::token {

namespace {

struct KupynaSignature {
  Hash hash;
  std::string_view oid;
  std::string_view name;
};

constexpr std::array<KupynaSignature, 3> kupyna_signatures{
    {{Hash::kupyna256, "1.2.804.2.1.1.1.1.3.6.1.1", "DSTU 4145 with DSTU 7564-256 (Kupyna)"},
     {Hash::kupyna384, "1.2.804.2.1.1.1.1.3.6.2.1", "DSTU 4145 with DSTU 7564-384 (Kupyna)"},
     {Hash::kupyna512, "1.2.804.2.1.1.1.1.3.6.3.1", "DSTU 4145 with DSTU 7564-512 (Kupyna)"}}};

}  // namespace

std::string_view dstu_kupyna_oid(Hash hash) {
  for (const KupynaSignature& each : kupyna_signatures) {
    if (each.hash == hash) return each.oid;
  }
  return {};
}

Hash ukrainian_hash(std::string_view oid) {
  for (const KupynaSignature& each : kupyna_signatures) {
    if (each.oid == oid) return each.hash;
  }
  return Hash::gost34311;
}

std::string_view ukrainian_algorithm(std::string_view oid) {
  for (const KupynaSignature& each : kupyna_signatures) {
    if (each.oid == oid) return each.name;
  }
  if (oid == dstu_polynomial_oid) return "DSTU 4145, polynomial basis, little-endian";
  if (oid == dstu_polynomial_big_endian_oid) return "DSTU 4145, polynomial basis, big-endian";
  if (oid == dstu_normal_oid) return "DSTU 4145, normal basis, little-endian";
  if (oid == dstu_normal_big_endian_oid) return "DSTU 4145, normal basis, big-endian";
  return oid == gost_34310_oid ? "GOST 34.310" : "";
}

std::shared_ptr<const UkrainianKey> UkrainianKey::read(ByteView info) {
  try {
    const auto parts = der::Value(info).parts(2);
    const auto algorithm = parts[0].parts(2);
    const std::string oid = algorithm[0].oid();
    if (ukrainian_algorithm(oid).empty()) return nullptr;
    const auto parameters = algorithm[1].parts(1);
    const auto dke =
        parameters.size() > 1 ? Dke::read(parameters[1].content(der::octets_tag)) : Dke();
    if (!dke || parameters.size() > 2) return nullptr;
    const der::Value key(parts[1].bits());
    return oid == gost_34310_oid ? read_gost_key(info, parameters[0], *dke, key)
                                 : read_dstu_key(info, oid, parameters[0], *dke, key);
  } catch (const der::Malformed&) {
    return nullptr;
  }
}

Digest UkrainianKey::digest_of(ByteView bytes, Hash hash) const {
  return hash == Hash::gost34311 ? digest_of(bytes) : digest(hash, as_text(bytes));
}

Digest UkrainianKey::digest_of(ByteView bytes) const {
  const auto hasher = make_gost_hasher(dke_);
  hasher->update(as_text(bytes));
  return hasher->finish();
}

}  // namespace ediseal::token
