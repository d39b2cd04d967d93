# shellcheck shell=bash
# shellcheck disable=SC2154 # The caller sets project.

# make_seeds fills seeds/TARGET with what the programs write, and makes the home bank that trusts it.
make_seeds() {
  local settings count=0 name=/C=UA/L=Kyiv/O=Example/OU=Keys/CN=Example/serialNumber=UA-12345678
  mkdir -p seeds/{edifact,security,filters,certificates,shares,plans}
  new_world --profile iso-2002
  sed s/+PAYER+/+OTHER+/ pay.edi | payer sign - -o seeds/security/94w -q
  for settings in '' '--embed-certificate --profile iso-2002' '--profile iso-1996 --scope 2 --filter eda' '--filter base64 --cipher aes256' \
    '--profile iso-2002 --level message,group,interchange' '--profile iso-2002 --detached hash' '--profile iso-2002 --detached signature --level group'; do
    read -ra settings <<<"$settings"
    agree --ack "${settings[@]}"
    count=$((count + 1))
    grouped "S$count" 2 | payer send - -o seeds/security/$count -q
    bank receive seeds/security/$count -o clean.edi --force --ack seeds/security/$count.ack -q
  done
  bank partner add PAYER --profile iso-2002 --detached hash --force -q
  bank partner add OTHER --id PAYER -q
  payer keyman certify PAYER1.req --to CA -o seeds/security/keyman -q

  cp pay.edi seeds/edifact/
  { grouped G 2 && iso P 0 | sed "s/UNZ+0/UNO+1+1:A+13:X+5'A'B+CUNP+5+1'UNZ+1/"; } >seeds/edifact/nested
  sed s/PAYMUL/PAYEXT/ pay.edi | tr "+:'" '\035\037\034' | tail -n +2 | sed s/UNOC/UNOB/ >seeds/edifact/level-b
  head -c 60 pay.edi | base64 >seeds/filters/base64

  cp root.crt PAYER1.crt PAYER1.req seeds/certificates/
  openssl req -x509 -newkey rsa:1024 -nodes -keyout /dev/null -subj /CN=A -outform DER -out seeds/certificates/rsa 2>/dev/null
  ediseal init --home ua --id UA --soft -q && use_shim ua
  (
    export SHIM=dstu EDISEAL_HOME=ua
    ediseal-ca init K --algorithm dstu4145 --bits 233 --subject $name --crl-url http://ca.example/ -o ua.cer -q
    ediseal-keys generate S --algorithm dstu4145 --bits 163 --pkcs10 $name -o ua.req -q
    ediseal-ca register UA --name UA -q
    ediseal-ca issue ua.req -o ua.crt --reference 01 --seal --edrpou 12345678 --limit '1 UAH' -q 2>/dev/null
    ediseal-ca revoke 01 --reason lost --yes -q && ediseal-ca crl -o ua.crl -q
  )
  cp ua.crl seeds/certificates/pem
  for name in ua.{cer,req,crt,crl}; do grep -v -e ----- "$name" | base64 -d >"seeds/certificates/$name"; done
  (cd seeds/certificates && castle roots && find . -name 'm*.cer' ! -name 'm163-*' -delete)

  ediseal-keys generate B --home bank -o /dev/null --backup-file seeds/shares/backup --threshold 2 \
    --share seeds/shares/one --share seeds/shares/two -q 2>/dev/null
  bank journal export S1/1 -o seeds/shares/proof -q
  cp "$project"/provisioning/plans/*.toml seeds/plans/
}
