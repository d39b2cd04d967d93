A backup file that is made on one make of token, and restored on each. OpenSSL says what the file's
wrapping really is.

  $ for stack in softhsm nss opencryptoki; do start_$stack && ediseal init --home $stack --id BANK --token "$uri" -q; done
  $ shares() { echo --share "$1.1" --share "$1.2"; }
  $ restore() { ediseal-keys restore "${3:-$1}" --from-file "$1.backup" $(shares "$1") --home "$2" -q "${@:4}"; }
  $ for from in softhsm nss opencryptoki; do
  >   ediseal-keys generate $from -o $from.req --bits 1024 --backup-file $from.backup $(shares $from) --threshold 2 --home $from -q
  >   echo $from: "$(jq -r '[.wrapping, .alternatives[]?.wrapping] | join(" ")' $from.backup)" on $(for to in softhsm nss opencryptoki; do
  >     [[ $to == "$from" ]] || ! restore $from $to 2>$from.$to || echo $to; done)
  > done
  softhsm: aes-kwp on nss
  nss: aes-kwp aes-key-wrap-pkcs7 aes-cbc-pad on softhsm opencryptoki
  opencryptoki: aes-cbc-pad on nss
  $ for n in 1 2; do grep -v '^#' nss.$n | unhex | tail -c +8 | head -c 32 >kek.00$n; done && gfcombine -o kek kek.00?
  $ jq -r .wrapped nss.backup | base64 -d | openssl enc -d -id-aes256-wrap-pad -K "$(hex <kek)" -iv A65959A6 | openssl pkey -inform DER -pubout | cmp - <(public_key nss.req)
  $ key=$(printf aes-key-wrap-pkcs7 | openssl mac -digest sha256 -macopt "hexkey:$(hex <kek)" hmac)
  $ jq -r '.alternatives[0].wrapped' nss.backup | base64 -d | openssl enc -d -id-aes256-wrap -K "$key" -iv A6A6A6A6A6A6A6A6 | openssl pkey -inform DER -pubout | cmp - <(public_key nss.req)

Two makes that share no wrapping say so, and a third converts the file.

  $ cat softhsm.opencryptoki
  ediseal-keys: this token cannot take in the backup: the token does not unwrap a private key by aes-kwp: *
  hint: nothing was stored; *convert it with `ediseal-keys backup --from-file`*
  $ ediseal-keys backup softhsm --from-file softhsm.backup --from-share softhsm.1 --from-share softhsm.2 --backup-file new.backup $(shares new) --threshold 2 --home nss -q
  $ restore new opencryptoki softhsm && ediseal-keys list --home opencryptoki | awk '{ print $1 }' | xargs
  NAME nss opencryptoki softhsm

From token to token. Whether it can be done is known before the key is made.

  $ uri_of() { sed -n 's/^uri = "\(.*\)"/\1/p' "$1/ediseal.toml"; }
  $ to() { ediseal-keys generate "$1" -o "$1.req" --bits 1024 --backup-token "$(uri_of "$2")" --backup-pin-file pin --home softhsm -q; }
  $ to COPIED nss && to NEVER opencryptoki; ediseal-keys list --home softhsm | grep -c NEVER; ediseal-keys list --home nss | grep -c 'COPIED.*backup'
  ediseal-keys: these backups cannot be made: no key can be copied from the token lab to lab: *
  hint: no key was made; *
  0
  1

A drill really unwraps, also where the key is already: on a token that cannot, it fails.

  $ use_shim_over() { sed -i "s|/usr/lib/softhsm/libsofthsm2.so|$tools/libshim.so|" "$1/ediseal.toml"; } && use_shim_over softhsm
  $ SHIM=lacks=key-wrap restore softhsm softhsm 2>&1 | cut -c1-50; ediseal-keys restore softhsm --from-file softhsm.backup $(shares softhsm) --home softhsm --drill
  ediseal-keys: this token cannot take in the backup
  hint: *
  unwrapped softhsm on this token, and its test signature is good; nothing was stored

The files that release dc09977 made under one name for two wrappings open on either kind.

  $ cp "$project"/tests/released/dc09977/makes/* . && jq -r .wrapping old-*.backup | uniq
  aes-key-wrap-pad
  $ for from in old-softhsm old-nss; do for to in softhsm nss; do restore $from $to; done; done
