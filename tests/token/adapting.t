Tokens that need things asked in their own way, through the module in support/shim.

  $ new_world && agree --cipher aes256 && use_shim bank && message() { printf "UNB+UNOC:3+$1+$2+261218:0930+$3'UNH+1+PAYORD:D:96A:UN'FTX+AAA+++%0$3d'UNT+3+1'UNZ+1+$3'" 1; }
  $ sends() { message BANK PAYER "$1" >plain.edi && bank encrypt plain.edi -o out.edi --force -q && payer decrypt out.edi -o - -q --session-keys host | cmp - plain.edi; }

Whoever makes GCM's IV, the partner can decipher. Where nobody could, nothing is sent.

  $ for how in written overwritten appended-12; do SHIM=gcm-iv=$how sends 100; done
  $ for quirk in gcm-iv=secret gcm-iv=appended-16 wraps-wrongly; do SHIM=$quirk sends 100 2>&1 | sed -n 's/.*by itself: //p'; done
  in a self-test it reported success, but what it enciphered could not be deciphered
  it makes its own IV of 16 bytes, and a CIPHER has one of 12
  in a self-test it reported success, but what it enciphered could not be deciphered
  [4]

A text that is too long for one call goes in parts. One that is too long for the token is the token's
error: the partner gets no refusal, and the same file is delivered once the setting is changed.

  $ message PAYER BANK 20000 | payer send - -o large.edi -q && SHIM=part-limit=8192,stays-active,sessions=1 bank decrypt large.edi -o /dev/null -q
  $ SHIM=part-limit=8192,stays-active sends 20000 && SHIM=device=cloudhsm sends 20000
  ediseal: *the token cannot encipher 200* bytes by itself: C_Encrypt returned CKR_DATA_LEN_RANGE *
  hint: with the partner setting session-keys = host, *
  [4]
  $ SHIM=device=cloudhsm bank receive large.edi -o clean.edi --ack no.ack; ls no.ack clean.edi 2>/dev/null
  ediseal: *the token cannot decipher as much as 2* bytes by itself: *
  hint: with the partner setting session-keys = host, *
  [2]
  $ bank partner set PAYER --session-keys host -q && SHIM=device=cloudhsm bank receive large.edi -o clean.edi -q && bank partner set PAYER --unset session-keys -q

A forgery is still refused, and the session that it has spoiled does not stop the next message.

  $ interchange TWO 2 | payer send - -o - -q | sed 's/USD+[0-9A-F]\{32\}/USD+00000000000000000000000000000000/' >forged.edi
  $ for sessions in 1 4; do SHIM=stays-active,sessions=$sessions codes bank decrypt forged.edi -o no; done
  codes 14 0
  codes 14 0
  [1]

A key that the token cannot describe hides no other, and causes no refusal.

  $ new_key bank BANK2 && SHIM=unreadable=BANK1 bank sign pay.edi -o /dev/null -q && SHIM=unreadable=BANK1 bank decrypt large.edi -o no
  ediseal: *the key BANK1 may be the one that is needed, but the token does not describe it: *
  [4]

A module that shows only the keys of its start is started again for a new one.

  $ SHIM=device=nshield start_gateway bank && interchange A 1 | payer send - -o - -q | drop bank/spool/incoming/a && wait_until holds 1 bank/spool/delivered
  $ new_key bank BANK3 && payer cert import BANK3.crt -q && interchange B 1 | payer send - -o - -q | drop bank/spool/incoming/b && wait_until holds 2 bank/spool/delivered && kill $gateway

A failing slot hides no token that the URI names. A keypad that insists is used, although there is a file.

  $ SHIM=bad-slot bank sign pay.edi -o /dev/null -q && SHIM=bad-slot ediseal-keys list --home bank --token "pkcs11:?$(sed -n 's/^uri = .*?\(.*\)"/\1/p' bank/ediseal.toml)"
  ediseal-keys: C_GetTokenInfo returned CKR_DEVICE_ERROR *
  hint: *
  [4]
  $ SHIM=pinpad=$(<pin) bank sign pay.edi -o /dev/null -q
  Enter the PIN of BANK on the reader's keypad.

A key is proved by using it. One that cannot sign is not kept, nor is one that only the rehearsal could back up.

  $ SHIM=wrong ediseal-keys generate BAD -o no --home bank 2>&1 | head -n 1
  ediseal-keys: the token made a wrong signature with the key BAD
  [4]
  $ SHIM=no-private-wrap=stored ediseal-keys generate BAD -o no --home bank --backup-file b --share s1 --share s2 --threshold 2; ediseal-keys list --home bank | grep -c BAD
  ediseal-keys: the token does not wrap a private key by aes-kwp: *
  hint: the new key was destroyed; *
  0
  [1]
