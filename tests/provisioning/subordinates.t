A central authority, a certifying centre below it, and a certification centre below that.

  $ export SHIM=dstu && name=/C=UA/L=Kyiv/O=Example
  $ for id in CA MID LOW PAYER; do ediseal init --home ${id,,} --id $id --soft -q && use_shim ${id,,}; done && ediseal init --home bank --id BANK --no-token -q
  $ mid() { ediseal-ca "$@" --home mid; } && low() { ediseal-ca "$@" --home low; }
  $ request() { ediseal-keys generate "$2" --algorithm dstu4145 --pkcs10 "$name/$3" -o "$2.req" --home "$1" -q; }
  $ serial() { openssl x509 -in "$1" -serial -noout | cut -d= -f2; }
  $ centre=(--algorithm dstu4145 --bits 257 --subject "$name/OU=Keys/CN=Root/serialNumber=UA-11111111" --crl-url http://ca.example/full)
  $ ca init K1 "${centre[@]}" --delta-url http://ca.example/delta -o root.cer -q
  $ ca register MID --name Example -q && request mid M1 OU=Keys/CN=Mid/serialNumber=UA-22222222
  $ ca issue M1.req --ca --path-length 1 -o mid.cer -q
  $ mid init M1 --certificate mid.cer --crl-url http://mid.example/full -o own.cer
  ediseal-ca: certificate * which is not a trusted CA
  hint: this home must trust the root, and have imported any CA between
  [1]
  $ openssl x509 -in root.cer -outform DER -out root.der && for home in mid low payer bank; do trust $home root.der; done
  $ mid init M1 --certificate mid.cer --crl-url http://mid.example/full -o own.cer -q && cmp mid.cer own.cer
  $ mid register LOW --name Example -q && request low L1 OU=Keys/CN=Low/serialNumber=UA-33333333
  $ mid issue L1.req --ca --path-length 1 -o no
  ediseal-ca: this CA has the path length 1, so it cannot certify a CA with the path length 1
  hint: each CA has a shorter one than the CA above it (Order 1236/5/453, 4.11)
  [2]
  $ mid issue L1.req --ca -o low.cer -q && ediseal cert import mid.cer --home low -q
  $ low init L1 --certificate low.cer --crl-url http://low.example/full --hash dstu7564-256 -o - -q >/dev/null
  $ low register PAYER --name Example -q && request payer P1 CN=Payer && low issue P1.req --ca -o no
  ediseal-ca: this CA has the path length 0, so it cannot certify a CA with the path length 0
  hint: *
  [2]
  $ low issue P1.req -o payer.cer -q
  $ for file in root mid low payer; do openssl x509 -in $file.cer -noout -ext basicConstraints,crlDistributionPoints,freshestCRL | grep -o 'CA:.*\|http.*' | xargs; done
  CA:TRUE, pathlen:2 http://ca.example/full http://ca.example/delta
  CA:TRUE, pathlen:1 http://ca.example/full http://ca.example/delta
  CA:TRUE, pathlen:0 http://mid.example/full
  CA:FALSE http://low.example/full
  $ ediseal cert check mid.cer --issuer root.cer --lint | tail -n 1 && castle certificate mid.cer low.cer
    no findings under Order 1236/5/453
  good

Bundles carry the subordinate CAs. Whoever trusts the root can then verify a signer.

  $ ca bundle -o 1.crt -q && low bundle -o 2.crt -q && ca crl -o ca.crl -q && mid crl -o mid.crl -q && low crl -o low.crl -q
  $ for home in payer bank; do ediseal cert import 2.crt 1.crt ca.crl mid.crl low.crl --home $home -q; done
  $ bank partner add PAYER --subject "$name/CN=Payer/serialNumber=PAYER" --algorithm dstu4145 --lists required -q
  $ payer sign pay.edi -o signed.edi --algorithm dstu4145 -q && codes bank verify signed.edi
  codes 0

A subordinate CA is renewed with its path length, and takes up its next key by that certificate.

  $ mid rollover M2 --emergency -o no
  ediseal-ca: this CA is a subordinate one, so the CA above it certifies its next key
  hint: *
  [2]
  $ request mid M2 OU=Keys/CN=Mid/serialNumber=UA-22222222 && cp -r ca later
  $ at '+1812 days' ediseal-ca renew "$(serial mid.cer)" M2.req -o renewed.cer --home later -q && openssl x509 -in renewed.cer -noout -ext basicConstraints | grep -o 'CA:.*'
  CA:TRUE, pathlen:1
  $ ca issue M2.req --ca -o mid2.cer -q && mid rollover M2 --certificate mid2.cer -o own2.cer | tail -n 1 && mid crl -o - -q | grep -c BEGIN
  it signs from * on; each subject must `ediseal cert import` it
  2

A delta list has what the last full list lacks, such as a graver reason.

  $ entries() { openssl crl -in "$1" -noout -text | grep -A1 'Delta CRL\|CRL Number\|Reason Code' | grep -v '^--' | xargs; }
  $ openssl crl -in ca.crl -noout -text | grep -o 'http.*'
  http://ca.example/delta
  $ ca revoke "$(serial mid2.cer)" --reason ceased -q && ca crl -o full.crl -q && ca crl --delta -o empty.crl && entries empty.crl
  wrote the delta list to empty.crl; the next is due in a day
  X509v3 CRL Number: 3 X509v3 Delta CRL Indicator: critical 2
  $ ca revoke "$(serial mid2.cer)" --reason compromised -q && ca revoke "$(serial mid.cer)" --reason ceased -q
  $ ca crl --delta -o delta.crl -q && entries delta.crl && castle list root.cer delta.crl
  X509v3 CRL Number: 4 X509v3 Delta CRL Indicator: critical 2 *Cessation Of Operation *Key Compromise
  good
  $ bank cert import full.crl -q && codes bank verify signed.edi && bank cert import delta.crl -q && codes bank verify signed.edi
  codes 0
  codes 8
  [1]

A CA may begin with delta lists later.

  $ low crl --delta -o no
  ediseal-ca: the key L1 has signed no full list that points to delta lists
  hint: make one first, with `ediseal-ca crl --delta-url URL`
  [2]
  $ low crl --delta-url https://low.example/delta -o no
  ediseal-ca: *https://low.example/delta* is no address for a revocation list
  hint: it is in ASCII, and begins with http:// or ldap:/ (Order 1236/5/453, 4.13)
  [2]
  $ low crl --delta-url http://low.example/delta -o low2.crl -q && low crl --delta -o low3.crl -q && castle kupyna low.cer low2.crl low3.crl
  good

What is refused.

  $ refused() { "$@" -o no 2>&1 | head -n 1; [[ ${PIPESTATUS[0]} == 2 ]]; } && url=(--crl-url http://low.example/full)
  $ ca register PAYER --name Example -q && refused ca issue P1.req --ca
  ediseal-ca: the certificate would not meet Order 1236/5/453: the centre lacks serialNumber (clause 3.5); *
  $ refused ca issue P1.req --ca --seal; refused ca issue P1.req --path-length 0
  ediseal-ca: a CA's key is no electronic seal
  ediseal-ca: --path-length needs --ca
  $ request payer TWIN OU=Keys/CN=ROOT/serialNumber=UA-11111111 && refused ca issue TWIN.req --ca
  ediseal-ca: a subordinate CA needs an ID and a name of its own
  $ for options in 'L2 --certificate root.cer' 'L2 --certificate payer.cer' 'L2 --certificate mid.cer' 'L2 --certificate mid.cer --subject /CN=A' 'L2 --certificate mid.cer --years 1'; do refused low rollover $options; done
  ediseal-ca: certificate * is not that of a subordinate Ukrainian CA
  ediseal-ca: certificate * is not that of a subordinate Ukrainian CA
  ediseal-ca: certificate * is not for a key named L2 on the token
  ediseal-ca: --certificate needs --crl-url, and takes neither --subject nor backups
  ediseal-ca: the certificate settles the key's size and validity
  $ refused low init L1 --certificate mid.cer "${url[@]}"; refused low init L1 --certificate low.cer "${url[@]}" --delta-url http://other.example
  ediseal-ca: the key L1 exists already, with another certificate
  ediseal-ca: the key L1 exists already, with another address for delta lists
  $ low revoke "$(serial low.cer)" --reason ceased
  ediseal-ca: certificate * is from the CA above this one
  hint: ask *CN=Mid* to revoke it
  [2]
  $ low print certification "$(serial low.cer)"
  ediseal-ca: the CA above this one has issued that certificate, and prints its protocols
  [2]

A CA for EDIFACT certificates has neither subordinate CAs nor delta lists.

  $ unset SHIM && ediseal init --home old --id OLD --soft -q && old() { ediseal-ca "$@" --home old; }
  $ old init K1 --profile cnb-1996 -o old.crt -q 2>/dev/null && refused old crl --delta; refused old crl --delta-url http://old.example
  ediseal-ca: only a CA for X.509 certificates makes delta lists
  ediseal-ca: only a CA for X.509 certificates makes delta lists
  $ old register OLD --name Example -q && ediseal-keys generate R1 --bits 1024 -o r1.req --home old -q 2>/dev/null && refused old issue r1.req --ca
  ediseal-ca: only a CA for X.509 certificates has subordinate CAs
