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

# public_key CERTIFICATE prints the key of an EDIFACT certificate as PEM.
public_key() {
  local modulus
  modulus=$(grep -aoE '[0-9A-F]{128,}' "$1" | head -n 1)
  openssl asn1parse -noout -out /dev/stdout \
    -genconf <(printf 'asn1=SEQUENCE:key\n[key]\nn=INTEGER:0x%s\ne=INTEGER:65537\n' "$modulus") |
    openssl rsa -RSAPublicKey_in -inform DER -pubout 2>/dev/null
}

# The scope, and the signature in binary, of a file with one signature and no layout.
scope_of() { sed "s/USH+/\n&/; s/'UST+/'\n/" "$1" | sed -n 2p | tr -d '\n'; }
signature_of() { sed -E "s/.*'USR\+(1:)?([0-9A-F]+)'UNT.*/\2/" "$1" | unhex; }

# The openssl options of a cipher suite's key transport, and of its DES variant.
peer_transport() {
  case $1 in
    des) echo rsa_padding_mode:none ;;
    aes256) echo rsa_padding_mode:oaep ;;
    *) echo rsa_padding_mode:pkcs1 ;;
  esac
}
peer_cbc() {
  local cipher=-des-cbc
  [[ $1 == 3des ]] && cipher=-des-ede3-cbc
  openssl enc "$cipher" -provider legacy -provider default -nopad -K "$(hex <key)" -iv 0000000000000000 "${@:2}"
}

# peer_decipher KEY SUITE FILE prints the content of a CIPHER with the hexadecimal filter.
peer_decipher() {
  parameter() { segments "$1" | grep -a ^USA | grep -aoE "[0-9A-F]+:$2[+']" | tail -n 1 | cut -d: -f1 | unhex; }
  parameter "$3" 6 | openssl pkeyutl -decrypt -inkey "$1.pem" -pkeyopt "$(peer_transport "$2")" >block
  if [[ $2 == des ]]; then tail -c 8 block; else cat block; fi >key
  segments "$3" | sed -n "s/^USD+\(.*\)'/\1/p" | unhex |
    if [[ $2 == aes256 ]]; then "${tools:?}/aes_gcm" open key <(parameter "$3" 1); else peer_cbc "$2" -d; fi
}

# peer_encipher CERTIFICATE SUITE enciphers standard input into an interchange from PAYER to BANK.
peer_encipher() {
  local -A sizes=([des]=8 [des-pkcs1]=8 [3des]=24 [aes256]=32)
  local -A names=([des]=2:1:1 [des-pkcs1]=2:1:1 [3des]=2:1:13 [aes256]=ZZZ:1:ZZZ)
  local more='' wrapped
  cat >plain
  openssl rand "${sizes[$2]}" >key
  wrapped=$({ [[ $2 == des ]] && head -c 248 /dev/zero; cat key; } |
    openssl pkeyutl -encrypt -pubin -inkey <(public_key "$1") -pkeyopt "$(peer_transport "$2")" | hex)
  openssl rand 12 >iv
  if [[ $2 == aes256 ]]; then more="+$(hex <iv):1+16:35+AES256GCM:ZZZ"; fi
  if [[ $2 == aes256 ]]; then
    "${tools:?}/aes_gcm" seal key iv <plain
  else
    truncate -s %8 plain
    peer_cbc "$2" <plain
  fi | hex | fold -w 512 | sed "s/.*/USD+&'/" >usd
  printf "UNB+UNOC:3+PAYER+BANK+261218:0930+1'UNH+1+CIPHER:1:932:UN'USH+94W+4+00+++2+2+1'"
  printf "USA+2:%s:1+%s:6%s'%s'USB+1'" "${names[$2]}" "$wrapped" "$more" "$(cut -d+ -f1,2 "$1")"
  printf "%sUNT+%d+1'UNZ+1+1'" "$(tr -d '\n' <usd)" $(($(grep -c USD usd) + 6))
}

# peer_mac KEY prints the MAC of ISO 8731-1 over standard input.
peer_mac() {
  cat >mac-input && truncate -s %8 mac-input
  openssl enc -des-cbc -provider legacy -provider default -nopad -K "$1" -iv 0000000000000000 <mac-input |
    tail -c 8 | head -c 4 | hex
}

# complement KEY reads an RSA signature s in hexadecimal, and prints n - s. KEY is a public key in PEM.
complement() {
  python3 -c 'import sys; n = sys.argv[1]; print("%0*X" % (len(n), int(n, 16) - int(input(), 16)))' \
    "$(openssl rsa -pubin -in "$1" -noout -modulus | cut -d= -f2)"
}
