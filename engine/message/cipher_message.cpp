#include "ediseal/engine/message/cipher_message.h"

#include <fmt/format.h>

#include "ediseal/edifact/error.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/message/describe.h"

namespace ediseal {
namespace {

using edifact::Algorithm;
using edifact::Mode;
using edifact::ParameterKind;
using edifact::SyntaxError;
using token::Cipher;

constexpr std::size_t most_usd_segments = 9999;
constexpr std::size_t usd_length = 512;
/// The code ZZZ means only "mutually agreed", so a USA parameter carries this name to say which
/// cipher is meant.
constexpr const char* aes_suite_name = "AES256GCM";

edifact::Usa cipher_usa(const CipherMessage& cipher) {
  edifact::Usa usa =
      make_usa(edifact::AlgorithmUse::owner_symmetric, Algorithm::des, edifact::Dialect::w94);
  usa.mode = Mode::cbc;
  usa.parameters = {{ParameterKind::wrapped_key, encode(cipher.filter, cipher.sealed.wrapped_key)}};
  if (cipher.suite.cipher == Cipher::triple_des_cbc) {
    usa.algorithm = Algorithm::triple_des;
    usa.mode = Mode::triple_cbc;
  } else if (cipher.suite.cipher == Cipher::aes256_gcm) {
    usa.algorithm = Algorithm::mutually_agreed;
    usa.mode = Mode::mutually_agreed;
    usa.parameters.push_back(
        {ParameterKind::initialisation_value, encode(cipher.filter, cipher.sealed.iv)});
    usa.parameters.push_back(
        {ParameterKind::oaep_hash, code_text(entry_of(cipher.suite.oaep_hash).code)});
    usa.parameters.push_back({ParameterKind::mutually_agreed, aes_suite_name});
  }
  return usa;
}

token::Suite read_suite(const edifact::Usa& usa) {
  if (usa.algorithm == Algorithm::des && usa.mode == Mode::cbc)
    return {Cipher::des_cbc, token::Transport::pkcs1};
  if (usa.algorithm == Algorithm::triple_des &&
      (usa.mode == Mode::cbc || usa.mode == Mode::triple_cbc)) {
    return {Cipher::triple_des_cbc, token::Transport::pkcs1};
  }
  if (usa.algorithm == Algorithm::mutually_agreed && usa.mode == Mode::mutually_agreed &&
      parameter_text(usa, ParameterKind::mutually_agreed) == aes_suite_name) {
    for (const token::Hash hash : {token::Hash::sha1, token::Hash::sha256}) {
      if (parameter_text(usa, ParameterKind::oaep_hash) == code_text(entry_of(hash).code))
        return {.oaep_hash = hash};
    }
  }
  throw SyntaxError("the cipher (" + name(usa.algorithm) + ") is not supported in this mode");
}

void read_cipher_header(const std::vector<std::string>& segments, const edifact::Notation& notation,
                        CipherMessage& cipher) {
  if (segments.empty()) throw SyntaxError("USH is missing");
  const edifact::HeaderGroup header =
      read_header_group(std::span(segments).first(segments.size() - 1), notation);
  cipher.stamp = read_segment<edifact::Usb>(segments.back(), notation).stamp;
  if (header.ush.service != edifact::Service::confidentiality)
    throw SyntaxError("the service is not confidentiality");
  if (!header.ush.compression.empty()) throw SyntaxError("compression (0519) is not supported");
  if (header.algorithms.size() != 1 || header.certificates.empty() ||
      header.certificates.size() > 2)
    throw SyntaxError("one USA, and one or two USC, are expected");
  const edifact::Usa& usa = header.algorithms.front();
  cipher.suite = read_suite(usa);
  cipher.filter = filter_or_hex(header.ush.filter);
  cipher.recipient = header.certificates.front().usc;
  if (header.certificates.size() == 2) cipher.second_certificate = header.certificates.back().usc;
  cipher.sealed.wrapped_key =
      unfilter(cipher.filter, parameter_text(usa, ParameterKind::wrapped_key), "the session key");
  cipher.sealed.iv = left_padded(
      unfilter(cipher.filter, parameter_text(usa, ParameterKind::initialisation_value), "the IV"),
      cipher.suite.iv_size());
}

}  // namespace

std::uint64_t cipher_capacity(const token::Suite& suite, edifact::Filter filter) {
  const Bytes sample(42);  // Every filter encodes 42 bytes without a partial group.
  const std::uint64_t bytes =
      most_usd_segments * usd_length * sample.size() / encode(filter, sample).size();
  return (bytes - suite.tag_size()) / suite.block_size() * suite.block_size();
}

void write_cipher(const CipherMessage& cipher, const std::string& reference,
                  const edifact::Separators& separators, edifact::Sink& sink) {
  const edifact::Notation notation{edifact::Dialect::w94, separators};
  sink.write(edifact::Fields("UNH")
                 .set(1, reference)
                 .set_all(2, {"CIPHER", "2", "951", "UN"})
                 .write(separators));
  sink.write(write_segment(edifact::Ush{.service = edifact::Service::confidentiality,
                                        .link = "00",
                                        .filter = cipher.filter,
                                        .encoding = edifact::Encoding::ascii_8_bit,
                                        .role = edifact::ProviderRole::issuer},
                           notation));
  sink.write(write_segment(cipher_usa(cipher), notation));
  sink.write(write_segment(cipher.recipient, notation));
  sink.write(write_segment(edifact::Usb{edifact::Response::none, cipher.stamp}, notation));
  std::size_t segments = 6;
  const std::string text = encode(cipher.filter, cipher.sealed.text);
  for (std::size_t at = 0; at < text.size(); at += usd_length, ++segments) {
    sink.write(edifact::Fields("USD")
                   .set(1, std::string_view(text).substr(at, usd_length))
                   .write(separators));
  }
  sink.write(
      edifact::Fields("UNT").set(1, std::to_string(segments)).set(2, reference).write(separators));
}

CipherMessage read_cipher(const Structure& message) {
  if (!message.headers().empty() || !message.trailers().empty()) {
    throw SyntaxError("a CIPHER has one USH, with the link 00, and no trailer");
  }
  constexpr std::size_t most_header_segments = 13;
  std::vector<std::string> header;
  std::string text;
  std::size_t usd_segments = 0;
  for_each_body_segment(message, [&](const edifact::Segment& segment) {
    if (segment.tag() != "USD") {
      if (usd_segments != 0 || header.size() == most_header_segments)
        throw SyntaxError(std::string(segment.tag()) + " is out of place");
      header.emplace_back(segment.text);
      return;
    }
    const edifact::Fields usd(segment.text, message.separators(), 2);
    if (usd.values().size() != 1 || usd.at(1).empty() || usd.at(1).size() > usd_length) {
      throw SyntaxError("a USD does not hold one value of up to 512 characters");
    }
    if (++usd_segments > most_usd_segments)
      throw SyntaxError("there are more than the limit of 9,999 USD segments");
    text += usd.at(1);
  });

  CipherMessage cipher;
  read_cipher_header(header, {edifact::Dialect::w94, message.separators()}, cipher);
  Bytes& bytes = cipher.sealed.text = unfilter(cipher.filter, text, "the enciphered text");
  const std::size_t block = cipher.suite.block_size();  // Hexadecimal text may lack leading zeros.
  bytes.insert(bytes.begin(), (block - bytes.size() % block) % block, 0);
  return cipher;
}

Description describe(const Structure& message, const CipherMessage& cipher) {
  const std::string suite = cipher.suite.description();
  Description description{"Enciphered content"};
  description
      .add("cipher", cipher.suite.cipher == Cipher::aes256_gcm
                         ? suite
                         : suite.substr(0, suite.find(" under")))
      .add("for certificate", message.show(cipher.recipient.reference))
      .add("or for certificate",
           cipher.second_certificate ? message.show(cipher.second_certificate->reference) : "")
      .add("enciphered at", describe(cipher.stamp))
      .add("size",
           fmt::format("{} bytes, {} filter", cipher.sealed.text.size(), name(cipher.filter)));
  return description;
}

}  // namespace ediseal
