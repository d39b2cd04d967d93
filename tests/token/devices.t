Each device that the tests' module imitates, with a key that a vendor's tool has put there. The check must
agree with the manual, and each real operation with the check.

  $ new_ca && new_party PAYER && peer_key VENDOR && openssl pkey -in VENDOR.pem -outform DER -out vendor.der
  $ ediseal init --home bank --id BANK --soft -q && trust bank root.crt && ca register BANK --name Bank -q
  $ on_token bank --write-object vendor.der --type privkey --label VENDOR --id 01 --usage-sign --usage-decrypt --usage-wrap --sensitive >/dev/null
  $ ediseal-keys request VENDOR -o bank.req --home bank -q && ca issue bank.req -o bank.crt -q
  $ for home in payer bank; do ediseal cert import bank.crt PAYER1.crt --home $home -q; done && use_shim bank && mv bank pristine
  $ export SHIM_PIN=$PWD/pin && keys() { ediseal-keys "$@" --home bank -q; }
  $ objects() { find bank/softhsm/tokens -name '*.object' ! -name token.object | wc -l; }

An operation that the check allows must work. One that it denies must end with a token error and a hint, and
leave the token as it was.

  $ as_checked() {
  >   local works before && works=$(jq -r "$1 | if .tested then .works else false end" check.json) before=$(objects)
  >   "${@:2}" >said 2>&1; local status=$?
  >   if [[ $works == true ]]; then ((status == 0)); else ((status == 4 && $(objects) == before)) && grep -q '^hint: .' said; fi ||
  >     echo "$SHIM: ${*:2}: $(<said)"
  > }
  $ exchange() {
  >   local place hash=sha1 && place=$(jq -r ".suites[] | select(.suite == \"$1\").session_keys" check.json)
  >   ! grep -q 'set oaep-hash' check.json || hash=sha256
  >   agree --cipher "$1" --oaep-hash $hash --session-keys host && bank partner set PAYER --session-keys "${place:-host}" -q &&
  >     payer encrypt pay.edi -o in.edi --force -q && bank decrypt in.edi -o clear.edi --force -q && cmp clear.edi <(flat pay.edi) &&
  >     sed s/PAYER+BANK/BANK+PAYER/ pay.edi | bank encrypt - -o out.edi --force -q &&
  >     { [[ $hash == sha256 ]] || payer decrypt out.edi -o /dev/null -q; }
  > }
  $ for device in opensc-0.23 opensc-0.24 piv openpgp yubihsm2 cloudhsm luna luna-fips nshield kms; do
  >   rm -rf bank share? key.backup && cp -r pristine bank && export SHIM=device=$device
  >   bank token check --json >check.json && (($(objects) == 1)) || echo "$device: $(objects) objects after the check"
  >   row_in_manual $device | cmp -s - <(check_row check.json) || echo "$device: $(check_row check.json)"
  >   for n in 0 1; do as_checked ".profiles[$n]" bank sign pay.edi -o signed.edi --force --profile "$(jq -r ".profiles[$n].profile" check.json)"; done
  >   for n in 0 1 3; do as_checked ".suites[$n]" exchange "$(jq -r ".suites[$n].suite" check.json)"; done
  >   as_checked .operations[0] keys generate NEW -o new.req --force
  >   as_checked .operations[1] keys generate SAVED -o new.req --force --backup-file key.backup --share share1 --share share2 --threshold 2
  >   as_checked .operations[3] keys archive VENDOR
  > done

Where the token cannot archive a key, the home still can, and has not done so behind the officer's back.

  $ bank sign pay.edi -o - -q | grep -c USH && keys archive VENDOR --home-only && bank sign pay.edi -o no 2>&1 | head -n 1
  1
  ediseal: no key can sign: the key VENDOR is archived
  [1]
  $ bank token check --own-keys | grep -A1 '^generate'
  generate          not tested
      no key was to be made
