Tokens, PINs, the three copies of a key, and what becomes of them.

  $ new_ca && new_party PAYER && ediseal init --home bank --id BANK --soft -q && trust bank root.crt && ca register BANK --name Bank -q
  $ keys() { ediseal-keys "$@" --home bank; }
  $ echo officer-secret >so && echo backup-secret >safe && echo příliš >short
  $ keys init-token A --so-pin-file so --new-pin-file short
  ediseal-keys: a new PIN must have 8 to 255 characters
  [2]
  $ for token in A C D NEW; do keys init-token $token --so-pin-file so --new-pin-file safe -q; done
  $ keys init-token A --so-pin-file so --new-pin-file safe
  ediseal-keys: there is already a token labelled A
  [2]
  $ keys change-pin --token pkcs11:token=NEW --new-pin-file pin
  ediseal-keys: the PIN of * was not accepted: *
  hint: *
  [4]
  $ keys change-pin --token pkcs11:token=NEW --pin-file safe --new-pin-file short
  ediseal-keys: a new PIN must have 8 to 255 characters
  [2]
  $ keys change-pin --token pkcs11:token=NEW --pin-file safe --new-pin-file so && keys list --token pkcs11:token=NEW --pin-file so
  changed the PIN of the token NEW
  no keys
  $ keys unblock-pin --token pkcs11:token=NEW --so-pin-file so --new-pin-file pin && keys list --token pkcs11:token=NEW
  set a new PIN on the token NEW
  no keys

Three copies, as pkcs11-tool sees them.

  $ keys generate BANK1 -o no --backup-token pkcs11:token=A --backup-token pkcs11:token=A --backup-pin-file safe
  ediseal-keys: two copies would be on the token A
  hint: *
  [2]
  $ keys generate BANK1 -o no --backup-token pkcs11:token=A
  ediseal-keys: the PIN of A is needed, and there is no terminal to ask on
  hint: *--backup-pin-file*
  [2]
  $ keys generate BANK1 -o BANK1.req --backup-token pkcs11:token=A --backup-token 'pkcs11:token=D?pin-source=safe' --backup-pin-file safe
  wrote the request for the RSA-2048 key BANK1 to BANK1.req
  fingerprint: *
  backup on the token A
  backup on the token D
  $ attributes() { label=$1 EDISEAL_PIN_FILE=$2 on_token bank --list-objects --type privkey | grep -E 'label|Usage|Access' | xargs; }
  $ attributes BANK pin && attributes A safe && attributes D safe
  label: BANK1 Usage: decrypt, sign, unwrap Access: sensitive, always sensitive, local
  label: BANK1 Usage: none Access: sensitive, extractable
  label: BANK1 Usage: none Access: sensitive, extractable
  $ keys backup BANK1 --backup-token pkcs11:token=C --backup-pin-file safe
  ediseal-keys: the token BANK does not export the key BANK1, so there is no backup from it
  hint: *
  [4]
  $ keys request BANK1 -o no --token pkcs11:token=A --pin-file safe
  ediseal-keys: the key BANK1 can still leave the token
  hint: *
  [2]
  $ keys lock BANK1 --yes --token pkcs11:token=A --pin-file safe
  ediseal-keys: this copy of BANK1 is a backup, and could never be restored once it is locked
  [2]
  $ ca issue BANK1.req -o BANK1.crt -q && bank cert import BANK1.crt PAYER1.crt -q && payer cert import BANK1.crt -q
  $ payer sign pay.edi -o signed.edi -q && payer encrypt signed.edi -o old.edi -q

After the working token is deleted, a restored backup deciphers the old message and signs a new one.

  $ SOFTHSM2_CONF=bank/softhsm/softhsm2.conf softhsm2-util --delete-token --token BANK >/dev/null
  $ sed -i 's/token=BANK/token=NEW/' bank/ediseal.toml
  $ keys restore BANK1 --from pkcs11:token=D --backup-pin-file safe && attributes NEW pin
  restored BANK1 as the working copy, not extractable; its test signature is good
  label: BANK1 Usage: decrypt, sign, unwrap Access: sensitive
  $ bank decrypt old.edi -o - -q | cmp - signed.edi && bank sign pay.edi -o - -q | codes payer verify - --signer BANK
  codes 0
  $ keys restore BANK1 --from pkcs11:token=D --backup-pin-file safe --token pkcs11:token=A --pin-file safe
  ediseal-keys: this token holds a backup of BANK1
  hint: *
  [2]
  $ keys backup BANK1 --from pkcs11:token=A --backup-token pkcs11:token=C --backup-pin-file safe
  backup on the token C

An archived key deciphers and never signs, even when it is restored.

  $ keys archive BANK1 && attributes NEW pin && bank decrypt old.edi -o - -q | cmp - signed.edi
  ediseal-keys: warning: no other key has a valid certificate
  archived BANK1: it never signs again
  label: BANK1 Usage: decrypt, unwrap Access: sensitive
  $ bank sign pay.edi -o no
  ediseal: no key can sign: the key BANK1 is archived
  hint: *
  [1]
  $ keys destroy BANK1 --yes
  ediseal-keys: the key is still needed: its certificate CA-000003 is valid
  hint: *
  [2]
  $ at '+10 years' ediseal-keys destroy BANK1 --yes --home bank
  ediseal-keys: the key is still needed: two copies of it must be kept until *
  hint: *
  [2]
  $ keys destroy BANK1 --force
  ediseal-keys: there is no terminal to ask on: Destroy the archived copy of BANK1 on the token NEW, for good?
  hint: *
  [2]
  $ keys destroy BANK1 --force --yes && label=NEW on_token bank --list-objects
  destroyed BANK1
  $ keys restore BANK1 --from pkcs11:token=C --backup-pin-file safe -q && keys list
  NAME   ALGORITHM  COPY      SIGN  CIPHER  CERTIFICATE  VALID TO
  BANK1  RSA-2048   archived  no    yes     CA-000003    *

A backup file, whose key is split 3 of 4.

  $ split=(--backup-file a.backup --backup-file b.backup --share 1.txt --share 2.txt --share 3.txt --share 4.txt)
  $ keys generate BANK2 -o BANK2.req "${split[@]}" --threshold 5
  ediseal-keys: a backup file needs 2 to 255 shares, and a threshold from 2 to their number
  hint: *
  [2]
  $ keys generate BANK2 -o BANK2.req "${split[@]}" --threshold 3 -q && cmp a.backup b.backup && stat -c %a 1.txt a.backup
  600
  600
  $ keys generate BANK3 -o no "${split[@]}" --threshold 3 --force
  ediseal-keys: a.backup already exists
  hint: *
  [2]
  $ keys destroy BANK2 --yes -q && restore() { keys restore BANK2 --from-file "$@"; }
  $ restore a.backup --share 1.txt --share 4.txt --share 1.txt
  ediseal-keys: this backup needs 3 different shares, and has got 2
  [1]
  $ sed 's/"threshold": 3/"threshold": 2/' a.backup >easy.backup && restore easy.backup --share 1.txt --share 4.txt
  ediseal-keys: the shares do not open the backup: *
  hint: *
  [1]
  $ sed 's/aes-kwp/aes-siv/' a.backup >later.backup && restore later.backup
  ediseal-keys: later.backup: the backup has a wrapping that this program does not know
  hint: use a newer ediseal
  [3]
  $ sed '3s/^01/10/' 2.txt >typo.txt && restore a.backup --share 1.txt --share typo.txt --share 4.txt
  ediseal-keys: typo.txt: the share's check value is wrong
  hint: *
  [3]
  $ keys generate BANK3 -o BANK3.req --backup-file c.backup --share x.txt --share y.txt --threshold 2 -q
  $ restore a.backup --share 1.txt --share x.txt --share 4.txt
  ediseal-keys: share 1 is of another backup
  [1]

gfcombine and openssl open the file with three shares, and not with two.

  $ for n in 1 2 4; do grep -v '^#' $n.txt | unhex | tail -c +8 | head -c 32 >kek.00$n; done
  $ unwrap() { gfcombine -o kek "$@" && jq -r .wrapped a.backup | base64 -d | openssl enc -d -id-aes256-wrap-pad -K "$(hex <kek)" -iv A65959A6; }
  $ unwrap kek.001 kek.002 kek.004 | openssl pkey -inform DER -pubout | cmp - <(public_key BANK2.req)
  $ unwrap kek.001 kek.004 2>/dev/null | wc -c
  0
  [1]

When a share is lost, the others make a new file with new shares.

  $ keys backup BANK2 --from-file a.backup --from-share 1.txt --from-share 2.txt --from-share 3.txt --backup-file new.backup --share n1 --share n2 --threshold 2
  backup in new.backup, which any 2 of 2 shares open
  $ keys backup BANK2 --from-file a.backup --from-share 1.txt --from-share 2.txt --from-share 3.txt --backup-file new.backup --backup-file newer.backup --share m1 --share m2 --threshold 2
  ediseal-keys: new.backup already exists, and other shares than these open it
  hint: *
  [2]
  $ restore new.backup --share n1 --share n2 -q --json | jq -r .key.copy && keys destroy BANK2 --yes -q
  working

On a terminal, custodians type their shares, and may try again.

  $ typed() { grep -v '^#' "$1" | tr 'A-F0\n' 'a-fo '; }
  $ on_terminal 'ediseal-keys restore BANK2 --from-file b.backup --share 3.txt --home bank --pin-file pin' \
  >   'Custodian 2' "$(typed typo.txt)" 'Custodian 2' "$(typed 2.txt)" 'Custodian 3' "$(typed 1.txt)"
  Custodian 2 of 3, type your share on one line: 
  the share's check value is wrong
  ...
  restored BANK2 as the working copy, not extractable; its test signature is good
  ...

A token that cannot export.

  $ use_shim payer && SHIM=no-export ediseal-keys generate P2 -o no --backup-file p.backup --share p1 --share p2 --threshold 2 --home payer
  ediseal-keys: these backups cannot be made: this token cannot generate the key: C_GenerateKeyPair returned *
  hint: no key was made; *
  [4]
  $ SHIM=wrong ediseal-keys restore BANK3 --from-file c.backup --share x.txt --share y.txt --home payer
  ediseal-keys: the copy of BANK3 made a wrong test signature
  hint: nothing was stored; *
  [4]
  $ ediseal-keys list --home payer --json | jq -r '.keys[].name'
  PAYER1
