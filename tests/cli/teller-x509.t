Under X.509 a common name is a person, for whom `send` asks, unless the certificate is a seal.

  $ export SHIM=dstu && name=/C=UA/L=Kyiv/O=Example
  $ for id in CA PAYER; do ediseal init --home ${id,,} --id $id --soft -q && use_shim ${id,,}; done
  $ ca init K1 --algorithm dstu4145 --crl-url http://ca.example/crl --subject "$name/OU=Keys/CN=Centre/serialNumber=UA-12345678" -o root.cer --json | jq -r .fingerprint >root.sum
  $ ca register PAYER --name Payer -q && payer cert trust root.cer --fingerprint "$(<root.sum)" -q
  $ certified() {
  >   ediseal-keys generate "$1" --algorithm dstu4145 --pkcs10 "$name/CN=$1" -o "$1.req" --home payer -q &&
  >     ca issue "$1.req" -o "$1.cer" -q "${@:2}" && payer cert import "$1.cer" -q
  > }
  $ certified Olena && certified Office --seal --edrpou 12345678
  $ payer partner add BANK --algorithm dstu4145 -q
  $ on_terminal 'ediseal send pay.edi -o sealed.edi --key Office --home payer --pin-file pin'
  ...
  secured 1 message into sealed.edi
  $ on_terminal 'ediseal send pay.edi -o no.edi --key Olena --home payer --pin-file pin' 'Sign this?' n | tail -n 1
  ediseal: cancelled: nothing was signed
  [2]
