#include "ediseal/provisioning/keys/backup_file.h"

#include <fmt/format.h>
#include <algorithm>
#include <cstring>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/base/json_file.h"
#include "ediseal/token/host/rsa.h"

namespace ediseal::provisioning {
namespace {

constexpr const char* backup_format = "ediseal-key-backup";

/// Version 2 has the two exact names for what version 1 called aes-key-wrap-pad, and alternatives.
constexpr int latest_backup_version = 2;

Json wrapped_members(const token::WrappedKey& wrapped) {
  return {{"wrapping", name(wrapped.wrapping)},
          {"iv", to_base64(as_text(wrapped.iv))},
          {"wrapped", to_base64(as_text(wrapped.text))}};
}

token::WrappedKey read_wrapped(const Json& json) {
  using enum token::Wrapping;
  for (const token::Wrapping wrapping :
       {aes_key_wrap_pad, aes_cbc_pad, aes_kwp, aes_key_wrap_pkcs7}) {
    if (json.at("wrapping") == name(wrapping))
      return {wrapping,
              {},
              to_bytes(as_bytes(from_base64(json.at("iv")))),
              to_bytes(as_bytes(from_base64(json.at("wrapped"))))};
  }
  throw edifact::SyntaxError("the backup has a wrapping that this program does not know",
                             "use a newer ediseal");
}

Json sealed_members(const BackupFile& backup) {
  const token::RsaPublicKey& key = as_rsa(*backup.record.key);
  Json json = new_json_file(backup_format);
  json.update({{"owner", backup.owner},
               {"key", backup.record.name},
               {"sign", backup.record.use.sign},
               {"cipher", backup.record.use.cipher},
               {"modulus", to_base64(as_text(key.modulus()))},
               {"exponent", to_base64(as_text(key.exponent()))},
               {"threshold", backup.threshold},
               {"custodians", backup.custodians}});
  json.update(wrapped_members(backup.wrapped));
  if (backup.wrapped.wrapping > token::Wrapping::aes_cbc_pad || !backup.alternatives.empty())
    json["version"] = latest_backup_version;
  for (const token::WrappedKey& each : backup.alternatives)
    json["alternatives"].push_back(wrapped_members(each));
  return json;
}

}  // namespace

Bytes BackupFile::seal_under(const token::Secret& aes_key) const {
  // The HMAC has a key of its own, derived from the wrapping key.
  return token::hmac_sha256(token::Secret(token::hmac_sha256(aes_key, backup_format)),
                            sealed_members(*this).dump());
}

token::Secret BackupFile::open(std::vector<KeyShare> shares) const {
  std::vector<token::Share> distinct;
  for (KeyShare& each : shares) {
    if (each.backup != mark())
      throw Fault(Fault::Kind::security,
                  fmt::format("share {} is of another backup", each.share.number));
    if (std::ranges::count(distinct, each.share.number, &token::Share::number) == 0)
      distinct.push_back(std::move(each.share));
  }
  if (distinct.empty() || distinct.size() < threshold) {
    throw Fault(Fault::Kind::security,
                fmt::format("this backup needs {} different shares, and has got {}", threshold,
                            distinct.size()));
  }
  token::Secret key = combine_shares(distinct);
  if (seal_under(key) != seal)
    throw Fault(Fault::Kind::security,
                "the shares do not open the backup: it has been changed, or one of them has",
                "try another copy of the file, or other custodians");
  return key;
}

token::Secret alternative_key(const token::Secret& file_key, token::Wrapping wrapping) {
  Bytes derived = token::hmac_sha256(file_key, name(wrapping));
  token::Secret key(derived);
  explicit_bzero(derived.data(), derived.size());
  return key;
}

std::string write_backup_file(const BackupFile& backup) {
  Json json = sealed_members(backup);
  json["seal"] = to_base64(as_text(backup.seal));
  return json.dump(2) + "\n";
}

BackupFile read_backup_file(std::string_view text) {
  BackupFile backup;
  read_json_file(
      text, backup_format,
      [&](const Json& json) {
        const auto bytes = [&](const char* member) {
          return to_bytes(as_bytes(from_base64(json.at(member))));
        };
        backup = {edifact::display(json.at("owner").get<std::string>()),
                  {edifact::display(json.at("key").get<std::string>()),
                   token::RsaPublicKey::create(bytes("modulus"), bytes("exponent")),
                   {json.at("sign").get<bool>(), json.at("cipher").get<bool>()}},
                  read_wrapped(json),
                  json.at("threshold").get<std::uint8_t>(),
                  json.at("custodians").get<std::uint8_t>(),
                  bytes("seal")};
        for (const Json& each : json.value("alternatives", Json::array()))
          backup.alternatives.push_back(read_wrapped(each));
      },
      latest_backup_version);
  if (!backup.record.key || backup.seal.size() != 32)
    throw edifact::SyntaxError("the backup has no sound public key or seal");
  return backup;
}

}  // namespace ediseal::provisioning
