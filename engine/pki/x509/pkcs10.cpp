#include "ediseal/engine/pki/x509.h"
#include "ediseal/engine/pki/x509/asn1.h"

namespace ediseal {

std::string make_pkcs10(const token::PrivateKey& key, const std::string& subject) {
  namespace openssl = token::openssl;
  constexpr const char* making = "making a request";
  const openssl::Owner<X509_REQ, X509_REQ_free> request(openssl::check(X509_REQ_new(), making));
  openssl::check(X509_REQ_set_subject_name(request.get(), x509::parse_name(subject).get()), making);
  openssl::check(
      X509_REQ_set_pubkey(request.get(), openssl::key_of(*key.public_key()->rsa()).get()), making);

  const char* const usage = key.use().cipher
                                ? "critical,digitalSignature,nonRepudiation,keyEncipherment"
                                : "critical,digitalSignature,nonRepudiation";
  STACK_OF(X509_EXTENSION)* extensions = openssl::check(sk_X509_EXTENSION_new_null(), making);
  sk_X509_EXTENSION_push(extensions, X509V3_EXT_nconf_nid(nullptr, nullptr, NID_key_usage, usage));
  const int added = X509_REQ_add_extensions(request.get(), extensions);
  sk_X509_EXTENSION_pop_free(extensions, X509_EXTENSION_free);
  openssl::check(added, making);

  Bytes value =
      key.sign(token::digest(token::Hash::sha256,
                             as_text(openssl::to_der(i2d_re_X509_REQ_tbs, request.get()))),
               token::Padding::pkcs1);
  const openssl::Owner<X509_ALGOR, X509_ALGOR_free> algorithm(
      openssl::check(X509_ALGOR_new(), making));
  X509_ALGOR_set0(algorithm.get(), OBJ_nid2obj(NID_sha256WithRSAEncryption), V_ASN1_NULL, nullptr);
  openssl::check(X509_REQ_set1_signature_algo(request.get(), algorithm.get()), making);
  ASN1_BIT_STRING* const signature = openssl::check(ASN1_BIT_STRING_new(), making);
  X509_REQ_set0_signature(request.get(), signature);
  openssl::check(ASN1_BIT_STRING_set(signature, value.data(), static_cast<int>(value.size())),
                 making);
  signature->flags = ASN1_STRING_FLAG_BITS_LEFT;  // No unused bits, even if it ends in zeros.
  return x509::to_pem("CERTIFICATE REQUEST", as_text(openssl::to_der(i2d_X509_REQ, request.get())));
}

}  // namespace ediseal
