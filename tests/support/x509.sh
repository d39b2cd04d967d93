# shellcheck shell=bash
# X.509 CAs made of the openssl command. NAME.pem is a key, and NAME.cer its certificate.

# x509_root NAME [SUBJECT [OPTION...]]
x509_root() {
  peer_key "$1" && openssl req -x509 -new -key "$1.pem" -subj "${2:-/CN=$1}" -days 3650 -out "$1.cer" "${@:3}"
}

# x509_certify CA NAME SERIAL EXTENSIONS [OPTION...] turns NAME.csr into NAME.cer.
x509_certify() {
  openssl x509 -req -in "$2.csr" -CA "$1.cer" -CAkey "$1.pem" -set_serial "0x$3" -days 365 \
    -extfile <(printf '%b\n' "$4") -out "$2.cer" "${@:5}" 2>/dev/null
}

# x509_issue CA NAME SERIAL EXTENSIONS [OPTION...] does the same for a new key.
x509_issue() {
  peer_key "$2" && openssl req -new -key "$2.pem" -subj "/CN=$2" -out "$2.csr" && x509_certify "$@"
}

# x509_crl CA NUMBER [SERIAL:REASON]... prints a revocation list, with the extensions in $more.
x509_crl() {
  local entry
  printf '%02X\n' "$2" >crlnumber
  for entry in "${@:3}"; do
    printf 'R\t400101000000Z\t200101000000Z,%s\t%s\tunknown\t/CN=%s\n' "${entry#*:}" "${entry%%:*}" "${entry%%:*}"
  done >index.txt
  printf '[ca]\ndefault_ca=own\n[own]\ndatabase=index.txt\ncrlnumber=crlnumber\ndefault_md=sha256\n[more]\n%b\n' \
    "authorityKeyIdentifier=keyid\n${more:-}" >ca.conf
  openssl ca -gencrl -config ca.conf -cert "$1.cer" -keyfile "$1.pem" -crldays 7 -crlexts more 2>/dev/null
}

# x509_trust HOME FILE [OPTION...]
x509_trust() {
  ediseal cert trust "$2" --home "$1" -q "${@:3}" \
    --fingerprint "$(openssl x509 -in "$2" -noout -fingerprint -sha256 | cut -d= -f2)"
}

# x509_delta CA NUMBER BASE [SERIAL:REASON]... prints a delta list that adds to the list BASE.
x509_delta() {
  more="2.5.29.27=critical,DER:0201$(printf %02X "$3")\n${more:-}" x509_crl "$1" "$2" "${@:4}"
}

# x509_message NAME... prints an interchange from PEER with a signature by each key NAME.pem, which
# refers to NAME.cer.
x509_message() {
  local body="BGM+450+1'" headers='' trailers='' header link=0 name
  for name; do
    link=$((link + 1))
    header="USH+94W+1+0$link+1+1+2+2+1'USA+1:0:1:48:1'USC+$(openssl x509 -in "$name.cer" -noout -serial | cut -d= -f2)'"
    headers+=$header trailers+="UST+0$link'USR+$(printf %s "$header$body" | peer_sign "$name")'"
  done
  printf "UNB+UNOC:3+PEER+BANK+261218:0930+1'UNH+1+PAYORD:D:96A:UN'%sUNT+%d+1'UNZ+1+1'" \
    "$headers$body$trailers" $((5 * $# + 3))
}

# x509_named CA NAME SERIAL SUBJECT [EXTENSIONS [OPTION...]] certifies a new key under that subject.
x509_named() {
  peer_key "$2" && openssl req -new -utf8 -key "$2.pem" -subj "$4" -out "$2.csr" &&
    x509_certify "$1" "$2" "$3" "${5:-keyUsage=digitalSignature}" "${@:6}"
}
