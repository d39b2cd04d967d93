What the CA's officer is shown and asked.

  $ new_ca --profile iso-2002 && ca register CA --name CA -q && new_key ca OFFICE --use sign
  $ ediseal init --home payer --id PAYER --soft -q && trust payer root.crt --profile iso-2002
  $ ca register PAYER --name 'Example Payer' --contact 'Custodian A' -q
  $ request() { ediseal-keys generate "$1" -o "$1.req" --home payer -q "${@:2}"; }
  $ officer() { on_terminal "ediseal-ca $1 --home ca --pin-file pin" "${@:2}"; }
  $ count() { ca list --json | jq -r '[.certificates[].state] | group_by(.) | map("\(length) \(.[0])") | join(", ")'; }

A no leaves nothing behind. The fingerprint is that of the form.

  $ request T1 --person 'Teller 1' --organisation 'Other Firm'
  $ officer 'issue T1.req -o T1.crt --rights C5 --valid-from 2020-01-01' '[y/N]' '' | tee screen
  Issue a certificate
    party:         PAYER, registered as Example Payer
    its contact:   Custodian A
    organisation:  Other Firm
    person:        Teller 1
    key:           T1, RSA-2048
    rights:        C5: only enciphers
    valid:         * to *
    fingerprint:   *
    form, line 1:  *
    form, line 2:  *
  ! the certificate names the organisation Other Firm, but PAYER is registered as Example Payer
  ! with the rights C5 the key cannot sign; that takes A or B
  ! its period of validity is already over
  Compare the fingerprint with the certification form. Certify this key? [y/N]*
  ediseal-ca: cancelled: nothing was done
  [2]
  $ grep -c "$(fingerprint T1.req)" screen && count && test ! -e T1.crt
  1
  1 trusted CA, 1 valid
  $ ediseal-keys print certification T1.req | grep -cF "$(sed -n 's/.*form, line .: *//p' screen)"
  2

A strict home refuses another organisation's name, but not another spelling.

  $ cp -r ca strict && sed -i '1i strict = true' strict/ediseal.toml && strict() { ediseal-ca "$@" --home strict; }
  $ strict issue T1.req -o no
  ediseal-ca: the request names the organisation Other Firm, but PAYER is registered as Example Payer
  hint: *--accept-name
  [2]
  $ strict issue T1.req -o accepted.crt --accept-name -q && sqlite3 strict/store.sqlite 'SELECT detail FROM journal' | tail -n 1
  issued certificate CA-000003 to PAYER, *; the certificate names the organisation Other Firm, *
  $ request T2 --person 'Teller 2' --organisation 'EXAMPLE-PAYER' && strict issue T2.req -o spelt.crt --json | jq -c .warnings
  null

A yes issues it. Neither a repeat nor --yes asks.

  $ officer 'issue T1.req -o T1.crt --rights B9 --days 14' '[y/N]' y | grep 'rights\|wrote'
    rights:        B9: signs at level 9
  wrote certificate CA-000003 of PAYER, *
  $ officer 'issue T1.req -o again.crt -q' && officer 'issue T2.req -o T2.crt --rights B1 --yes -q'
  $ payer cert import T1.crt T2.crt -q

Rights pass only to the same person.

  $ request N1 --person 'Teller 1' && request N2 --person 'Teller 2'
  $ officer 'renew CA-000003 N1.req -o no' '[y/N]' n | grep 'Renew\|rights\|!'
  Renew a certificate
    succeeds:      CA-000003: the key T1 of Teller 1, rights B9
    rights:        B9: signs at level 9
  [2]
  $ rights() { segments "$1" | grep -a ^USC | tail -n 1 | cut -d+ -f8; }
  $ cp -r ca copy && ediseal-ca renew CA-000003 N2.req -o N2.crt --home copy -q && echo "had '$(rights T1.crt)', has '$(rights N2.crt)'"
  ediseal-ca: warning: the rights B9 do not pass on: certificate CA-000003 is of Teller 1, and the request of Teller 2
  had 'B9', has ''

By KEYMAN, the name in the request is not enough: that person must have signed it.

  $ asks() { payer sign - -o - -q --embed-certificate --key "$1" | ca keyman receive - -q; }
  $ keyman() { printf "UNB+UNOD:4+PAYER+CA+20261218:0930+$1'UNH+1+KEYMAN:4:1:UN'USE+3'%sUNT+0+1'UNZ+1+$1'" "$2" | recounted; }
  $ key_in() { payer keyman certify "$1" --to CA -o - -q | segments | sed -n '/^USF/ { n; N; p }' | tr -d '\n'; }
  $ renewal="USF+111'$(key_in N1.req | sed 's/^USC+/&CA-000003/')"
  $ keyman R1 "$renewal" | asks T2 && keyman R2 "$renewal" | asks T1
  $ officer 'keyman approve 1 -o no' '[y/N]' n
  Renew a certificate
  ...
    rights:        the default: signs at level 0, and enciphers
  ...
    signed under:  CA-000004: the key T2 of Teller 2, rights B1
  ! Teller 2 asks for a key of Teller 1
  ! the rights B9 do not pass on: certificate CA-000003 is of Teller 1, and the request is signed under CA-000004, of Teller 2
  ...
  [2]
  $ ca keyman approve 2 -o no --fingerprint "$(fingerprint N2.req)"
  ediseal-ca: the request does not have that fingerprint
  [1]
  $ officer 'keyman approve 2 -o answer.edi -q' '[y/N]' y >/dev/null && rights answer.edi
  B9

A revocation shows whose certificate it is.

  $ keyman R3 "USF+110'$(key_in N2.req)USF+130'USC+CA-000003'USF+130'USC+CA-000004'USF+123'" | asks T2
  $ officer 'revoke CA-000004 --reason compromised' '[y/N]' y
  Revoke certificate CA-000004
    party:        PAYER, registered as Example Payer
    person:       Teller 2
    key:          T2, RSA-2048
    rights:       B1: signs at level 1
    valid:        *
    fingerprint:  *
    reason:       compromised: the private key has been disclosed
  A revocation cannot be undone. Revoke it? [y/N] y
  certificate CA-000004 of PAYER is revoked since *
  ...

What the revoked key asked for is refused, unless it is harmless.

  $ ca keyman approve 3 -o no
  ediseal-ca: request 3 was signed under certificate CA-000004, which has since been revoked as compromised
  hint: run `ediseal-ca keyman refuse 3`, *
  [1]
  $ ca keyman approve 4 -o no 2>&1 | head -n 1
  ediseal-ca: request 4 was signed under certificate CA-000004, *
  [1]
  $ ca keyman approve 5 -o no --fingerprint "$(fingerprint N2.req)"
  ediseal-ca: request 5 has no fingerprint: it is a revocation request for CA-000004: *
  [2]
  $ ca keyman approve 5 -o own.edi -q && ca keyman approve 6 -o list.edi
  ediseal-ca: warning: the request's signer is no longer valid: certificate CA-000004 is revoked since *
  approved request 6, and wrote the answer to list.edi

Ending a registration lists what it revokes.

  $ officer 'deregister PAYER' '[y/N]' no
  End a registration
    party:        PAYER, registered as Example Payer
    its contact:  Custodian A
    Revoke CA-000003: the key T1 of Teller 1, rights B9
      fingerprint:  *
    Revoke CA-000005: the key N1 of Teller 1, rights B9
      fingerprint:  *
  End the registration of PAYER, and revoke these for good? [y/N] no
  ediseal-ca: cancelled: nothing was done
  [2]

For the CA's own key a yes is not enough, also if a KEYMAN asks for it.

  $ officer 'revoke CA-000001 --reason lost' 'type its name: ' y
  Revoke THE CA'S OWN KEY CA_KEY1
  ...
    effect:       every certificate that it signed becomes void (3 in force)
    afterwards:   the CA has no key that is valid now
  This cannot be undone. To revoke the CA's own key, type its name: y
  ediseal-ca: cancelled: that is not the key's name, so nothing was revoked
  [2]
  $ ediseal keyman revoke CA-000001 --reason lost --to CA -o - -q --home ca | ca keyman receive - -q
  $ officer 'keyman approve 7 -o no' 'type its name: ' yes | tail -n 1
  ediseal-ca: cancelled: that is not the key's name, so nothing was revoked
  [2]
  $ keyman R4 "USF+110'$(key_in N2.req)" | asks T1 && count
  1 revoked, 1 trusted CA, 3 valid
  $ officer 'revoke CA-000001 --reason lost' 'type its name: ' CA_KEY1 | grep ^every
  every certificate that this key of the CA signed is void
  $ ca keyman approve 8 -o no
  ediseal-ca: request 8 was signed under certificate CA-000003, whose CA key has since been revoked
  hint: *
  [1]
