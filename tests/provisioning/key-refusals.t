What `ediseal-keys` refuses to do with keys, their backups and their shares.

  $ new_world && keys() { ediseal-keys "$@" --home bank; }
  $ keys init-token SAFE --so-pin-file pin --new-pin-file pin -q
  $ safe='pkcs11:token=SAFE?pin-source=pin' && working='pkcs11:token=BANK?pin-source=pin'

A key has a name that no other has had, and is asked for by that.

  $ keys generate '' -o no
  ediseal-keys: a key needs a name
  [2]
  $ keys generate BANK1 -o no
  ediseal-keys: certificate CA-000003 already has a key named BANK1
  hint: a key's name is unique for ever: choose another
  [2]
  $ keys request NONE -o no
  ediseal-keys: the token has no key named NONE
  [2]
  $ keys archive NONE
  ediseal-keys: the token has no key named NONE
  hint: `ediseal-keys list` shows its keys
  [2]

A share goes to a file of its own, and never to the screen or a pipe.

  $ sharing=(--backup-file key.backup --threshold 2 --share a.txt)
  $ keys generate BANK2 -o no "${sharing[@]}" --share -
  ediseal-keys: - is named twice, or is no file
  [2]
  $ keys generate BANK2 -o BANK2.req "${sharing[@]}" --share b.txt --backup-token "$safe" -q

A backup has one source and some destination, and both hold the key that is meant.

  $ keys restore BANK2
  ediseal-keys: give one of --from and --from-file
  [2]
  $ keys backup BANK2 --from "$safe"
  ediseal-keys: give --backup-token or --backup-file
  [2]
  $ keys restore BANK1 --from "$safe"
  ediseal-keys: the token SAFE has no key named BANK1
  [2]
  $ keys restore BANK1 --from-file key.backup --share a.txt --share b.txt
  ediseal-keys: key.backup holds the key BANK2
  [2]
  $ keys init-token OTHER --so-pin-file pin --new-pin-file pin -q
  $ keys generate BANK2 -o no --backup-token "$safe" --token pkcs11:token=OTHER
  ediseal-keys: the token SAFE has another key named BANK2
  [2]

A working copy cannot leave its token, so it does not count as a backup.

  $ keys backup BANK2 --from "$safe" --backup-token "$working"
  ediseal-keys: the token BANK has a working copy of the key, which is no backup
  [2]

A damaged file or share is refused. `changed` alters a share, and gives it the right check value.

  $ restore() { keys restore BANK2 --from-file "$1" --share a.txt --share "$2"; }
  $ jq '.seal = "AAAA"' key.backup >damaged.backup && restore damaged.backup b.txt
  ediseal-keys: damaged.backup: the backup has no sound public key or seal
  [3]
  $ iconv -t UTF-16 b.txt >wide.txt && restore key.backup wide.txt
  ediseal-keys: wide.txt: the share is not plain text; UTF-16, perhaps
  [3]
  $ changed() {
  >   local digits=$(grep -v '^#' b.txt | tr -d ' \n' | cut -c1-78 | sed -E "$1")
  >   echo "$digits$(unhex <<<"$digits" | sha256sum | cut -c1-10)" >changed.txt
  > }
  $ changed 's/^01/02/' && restore key.backup changed.txt
  ediseal-keys: changed.txt: this program knows only version 1 of shares
  hint: use a newer ediseal
  [3]
  $ changed 's/^(.{12})../\100/' && restore key.backup changed.txt
  ediseal-keys: changed.txt: no share has the number 0
  [3]

A token holds only the X.509 certificates of its own keys.

  $ keys store-certificate BANK1.crt
  ediseal-keys: a token holds only X.509 certificates
  [2]
  $ x509_root X && keys store-certificate X.cer
  ediseal-keys: the token does not have this certificate's key
  [2]

A form of revocation is for one certificate.

  $ ca issue BANK2.req -o - -q | bank cert import - -q
  $ keys print revocation BANK --reason lost -o no
  ediseal-keys: several certificates match
  hint: give a reference from `ediseal cert list`
  [2]

A MAC key is loaded from two different components or more, against a check value.

  $ echo 0123456789ABCDEF >one && echo 0123 >short
  $ load() { keys mac load M --mac iso8731 --component one "$@"; }
  $ load --check 12
  ediseal-keys: --check takes six hexadecimal digits
  [2]
  $ load --check 123456
  ediseal-keys: a key needs two or more components, so that nobody knows it
  [2]
  $ load --check 123456 --component one
  ediseal-keys: one component is given twice
  [2]
  $ load --check 123456 --component short
  ediseal-keys: a component for iso8731 has 16 hexadecimal digits
  [3]
  $ keys mac generate '' --for PAYER -o no
  ediseal-keys: the name of a MAC key has 1 to 35 ASCII characters
  [2]
  $ keys mac destroy M --yes
  ediseal-keys: the token has no MAC key M
  [2]

A wrapped one is taken only by its recipient, and with the check value that it states.

  $ keys mac generate M --for PAYER -o m.json -q
  $ import() { ediseal-keys mac import "$1" --fingerprint "$(fingerprint "$1")" --home "$2"; }
  $ import m.json ca
  ediseal-keys: the key is wrapped for a certificate whose key is not on this token
  [2]
  $ jq '.check = "AAAA"' m.json >other.json && import other.json payer
  ediseal-keys: the key does not have the check value that the file states
  [1]

A request's subject must be a name that X.509 can hold.

  $ ediseal init --home named --id NAMED --soft -q && ediseal-keys generate K --pkcs10 /NOSUCH=field -o k.csr --home named
  ediseal-keys: "/NOSUCH=field" is not an X.509 name
  hint: *
  [2]
