A revocation that is given with --crl is applied, or the check fails and says so.

PAYER signs a day after its revocation. Later the CA's key ends, and the bundle holds that notice.

  $ new_world && ca revoke CA-000002 --reason compromised -q && ca crl -o payer.crl -q
  $ at '+1 day' ediseal send pay.edi -o sent.edi --home payer -q && at '+1 day' ediseal receive sent.edi -o clean.edi --home bank -q
  $ at '+2 days' ediseal-ca revoke CA-000001 --reason superseded --home ca -q && ca bundle --reference CA-000001 -o end.crt -q
  $ bank cert import end.crt -q && bank journal export PAY0001/1 -o proof.json -q
  $ judge() { codes at '+3 days' ediseal journal verify proof.json --fingerprint "$(fingerprint root.crt)" "$@"; }
  $ judge && judge --crl payer.crl
  codes 0
  codes 8
  [1]
  $ judge --crl end.crt --crl payer.crl
  codes 8
  [1]

The list of a key that is not trusted is left out only if the trusted key's list says the same.

  $ x509_root Root && x509_root Next /CN=Root && x509_issue Root A 0A '' && x509_crl Root 1 >1.crl
  $ x509_crl Next 2 >2.crl && ediseal cert check A.cer --issuer Root.cer --crl 1.crl --crl 2.crl
  certificate 0A of CN=A: valid
  $ x509_crl Next 3 0A:keyCompromise >3.crl && ediseal cert check A.cer --issuer Root.cer --crl 1.crl --crl 3.crl
  ediseal: revocation list 3 of CN=Root: it is not from a trusted key of CN=Root
  [1]
