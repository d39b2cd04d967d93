# shellcheck shell=bash
# A partner made of the openssl command and the specification, with none of ediseal's code.

hex() { xxd -p -u | tr -d '\n'; }
unhex() { xxd -r -p; }

# peer_key NAME [BITS]
peer_key() { openssl genrsa -out "$1.pem" "${2:-2048}" 2>/dev/null; }

# peer_sign KEY signs standard input with SHA-256 and PKCS#1 v1.5.
peer_sign() { openssl dgst -sha256 -sign "$1.pem" | hex; }

# peer_certificate KEY ISSUER REFERENCE USE [SED] prints the 94W certificate of the key and party
# KEY, signed by ISSUER. SED changes its text before it is signed.
peer_certificate() {
  local modulus text
  modulus=$(openssl rsa -in "$1.pem" -noout -modulus | cut -d= -f2)
  text="USC+$3+3:K1:$1+4:K1:$2+94W+2+2+4++++++2:20200101:000000:0000+3:20200101:000000:0000"
  text+="+4:20990101:000000:0000'USA+$4:0:1:10:1+$((${#modulus} * 4)):14+10001:13+$modulus:12'"
  text=$(sed "${5:-}" <<<"${text}USA+4:0:1:48:1'")
  printf "%sUSR+%s'" "$text" "$(printf %s "$text" | peer_sign "$2")"
}

# peer_message KEY HEADER BODY prints an interchange from KEY to BANK with one signed message.
peer_message() {
  local count=$(($(tr -cd "'" <<<"$2$3" | wc -c) + 4))
  printf "UNB+UNOC:3+%s+BANK+261218:0930+1'UNH+1+PAYORD:D:96A:UN'%s%sUST+01'USR+%s'UNT+%d+1'UNZ+1+1'" \
    "$1" "$2" "$3" "$(printf %s "$2$3" | peer_sign "$1")" "$count"
}

# public_key CERTIFICATE prints the key of a 94W certificate as PEM.
public_key() {
  local modulus
  modulus=$(grep -aoE '[0-9A-F]+:12' "$1" | tail -n 1 | cut -d: -f1)
  openssl asn1parse -noout -out /dev/stdout \
    -genconf <(printf 'asn1=SEQUENCE:key\n[key]\nn=INTEGER:0x%s\ne=INTEGER:65537\n' "$modulus") |
    openssl rsa -RSAPublicKey_in -inform DER -pubout 2>/dev/null
}

# The scope, and the signature in binary, of a file with one signature and no layout.
scope_of() { sed "s/USH+/\n&/; s/'UST+/'\n/" "$1" | sed -n 2p | tr -d '\n'; }
signature_of() { sed -E "s/.*'USR\+(1:)?([0-9A-F]+)'UNT.*/\2/" "$1" | unhex; }
