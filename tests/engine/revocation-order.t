What is revoked or on hold does not depend on the order of imports.

`outcomes` imports its files into copies of the home `empty` in every order, at once and one by one,
and prints the different results of `state`.

  $ orders() {
  >   local each other rest
  >   (($# > 1)) || { echo "$1"; return; }
  >   for each; do
  >     rest=() && for other; do [[ $other == "$each" ]] || rest+=("$other"); done
  >     orders "${rest[@]}" | sed "s/^/$each /"
  >   done
  > }
  $ outcomes() {
  >   orders "$@" | while read -ra files; do
  >     rm -rf bank && cp -r empty bank && bank cert import "${files[@]}" -q && state
  >     rm -rf bank && cp -r empty bank && for file in "${files[@]}"; do bank cert import "$file" -q; done && state
  >   done | sort | uniq -c | sed 's/^ *//'
  > }
  $ state() { bank cert list --json | jq -r '[.certificates[] | select(.authority | not) | "\(.reference) \(.state)"] | join(", ")'; }
  $ ediseal init --home empty --id BANK --no-token -q && x509_root Root && x509_trust empty Root.cer
  $ x509_issue Root A 0A '' && for serial in 0B 0C 0D; do cp A.csr $serial.csr && x509_certify Root $serial $serial ''; done
  $ cat A.cer 0?.cer >all.cer

The holds are those of the newest full list, changed by the delta lists after it. OpenSSL's
`removeFromCRL` ends a hold.

  $ x509_crl Root 1 0A:certificateHold >1.crl && x509_crl Root 2 0B:certificateHold 0C:certificateHold >2.crl
  $ x509_delta Root 3 2 0C:removeFromCRL 0D:keyCompromise >3.crl
  $ outcomes all.cer 1.crl 2.crl 3.crl
  48 0A valid, 0B revoked, 0C valid, 0D revoked
  $ ediseal cert import all.cer --home empty -q

A delta list without its full list begins holds, and ends none. One that a full list has replaced
does neither.

  $ x509_delta Root 5 4 0A:removeFromCRL 0B:certificateHold >5.crl && outcomes 1.crl 5.crl
  4 0A revoked, 0B revoked, 0C valid, 0D valid
  $ x509_crl Root 6 0A:certificateHold >6.crl && outcomes 5.crl 6.crl
  4 0A revoked, 0B valid, 0C valid, 0D valid

The list of another key with the CA's name does not end this key's holds.

  $ x509_root Next /CN=Root && x509_trust empty Next.cer && x509_crl Next 7 >7.crl && outcomes 6.crl 7.crl
  4 0A revoked, 0B valid, 0C valid, 0D valid

A list counts although its CA has since ended, so an earlier signature is judged alike in any order.

  $ x509_issue Root Sub 10 'basicConstraints=critical,CA:TRUE' && cp A.csr E.csr && x509_certify Sub E 0E ''
  $ ediseal cert import Sub.cer E.cer --home empty -q
  $ x509_crl Sub 1 0E:keyCompromise >sub.crl && x509_crl Root 8 10:cessationOfOperation >8.crl
  $ state() { bank cert show 0E --json | jq -r '.certificates[].reason'; } && outcomes sub.crl 8.crl
  4 certificate 0E is revoked since 2020-01-01T00:00:00Z

The same holds for EDIFACT notices: two about one certificate, the certificate itself, and the end of
the CA's key. The certificate is listed once.

  $ new_ca && new_party PAYER && payer sign pay.edi -o signed.edi -q
  $ rm -r empty && ediseal init --home empty --id BANK --no-token -q && trust empty root.crt
  $ ca rollover CA_KEY2 --emergency -o root2.crt -q && trust empty root2.crt && ca register OTHER --name Other -q
  $ ediseal-keys generate O1 -o other.req --home payer -q && sed -i s/:PAYER/:OTHER/ other.req && ca issue other.req -o OTHER1.crt -q && cp -r ca thief
  $ notice() { at "$1" ediseal-ca revoke "$2" --reason "$3" --home "${4:-ca}" -q && ediseal-ca bundle --reference "$2" -o - -q --home "${4:-ca}"; }
  $ notice '+1 hour' CA-000002 ceased >ceased.crt && notice '+2 hours' CA-000002 compromised >stolen.crt
  $ notice '+3 hours' CA-000001 ca-compromised >ca-end.crt
  $ state() { bank cert list --json | jq -r '[.certificates[] | select(.authority | not) | .reason[:32]] | join(", ")'; }
  $ outcomes PAYER1.crt ceased.crt stolen.crt ca-end.crt
  48 certificate CA-000002 is revoked
  $ outcomes ceased.crt stolen.crt
  4 certificate CA-000002 is marked*

The thief of a CA's old key cannot revoke what the next key has certified, even if he is first.

  $ ediseal-keys destroy CA_KEY2 --home thief --force --yes -q && ediseal cert distrust CA-000003 --home thief -q
  $ notice now CA-000004 lost thief >forged.crt && state() { bank cert show OTHER --json | jq -r '.certificates[].state'; }
  $ outcomes OTHER1.crt forged.crt ca-end.crt
  12 valid
