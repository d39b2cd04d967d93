The gateway as a service. systemd finds the unit sound with each addition that the manual gives, and
the unit's comments give the same lines.

  $ mkdir ediseal.service.d && sed "s|/usr/bin/ediseal|$(command -v ediseal)|; /^Documentation/d" "$project/packaging/ediseal.service" >ediseal.service
  $ sed -n '/^```ini/,/^```$/ { /^```/!p }' "$project/docs/systemd.md" >ediseal.service.d/token.conf
  $ diff <(sed -n 's/^#   //p' ediseal.service) <(grep = ediseal.service.d/token.conf)
  $ systemd-analyze verify ./ediseal.service && systemd-analyze security --offline=true --threshold=25 ./ediseal.service | grep -E 'AF_NETLINK|Overall'
  *AF_NETLINK*Service may allocate netlink sockets*
  *Overall exposure level for ediseal.service: * OK*

No command that root runs leaves anything of root's in the service's home or spool.

  $ ((EUID == 0)) || skip 'only root can act for two users'
  $ chmod 711 ~ && chmod 644 pin && install -d -o nobody -g nogroup bank s && new_world && agree --ack --repeats hold --tests apart --unsigned-types CONTRL
  $ roots() { find bank s -user root; }; roots
  $ to_payer() { interchange "$@" | sed s/+PAYER+BANK+/+BANK+PAYER+/; }
  $ token_setting bank 'lock-file = "token.lock"' && gateway_setting bank 'settle = 0' && chown nobody bank/ediseal.toml && umask 077
  $ to_payer A 1 | bank send - -o a.edi -q && interchange B 1 | bank receive - -o b.edi -q 2>/dev/null; roots
  $ interchange C 1 | sed s/PAYORD/CONTRL/ | bank receive - -q && interchange D 1 | sed "s/+D'UNH/+D++++++1'UNH/" | payer send - -o - -q | bank receive - --ack d.ack -q; roots
  $ new_key bank BANK2 && payer cert import BANK2.crt -q && bank cert use BANK1 -q && bank partner set PAYER --receipt-hours 2 -q; roots
  $ bank store backup -o backup -q && bank store restore backup --yes -q && bank store recover --no-revocations -q && roots

The same holds for a gateway that root runs, and for a held message that root releases.

  $ serve=(serve --home bank --spool s --listen off --until-idle -q) && ediseal "${serve[@]}" && install -d -o nobody s/{incoming,outgoing}/sub
  $ arrive() { drop "s/$1" && chown nobody "s/$1"; }
  $ for n in 1 2; do interchange E 1 | payer send - -o - --again -q 2>/dev/null | arrive incoming/sub/e$n.edi; done
  $ to_payer F 1 | arrive outgoing/sub/f.edi && printf 'junk%.0s' {1..2000} | arrive incoming/sub/junk && ediseal "${serve[@]}" 2>/dev/null
  $ bank held release "$(bank held list --json | jq '.held[0].entry')" --again -q && holds 2 s/delivered && roots

The service's user then works with all of it.

  $ cp "$(type -P ediseal)" program && chmod 755 program && to_payer G 1 | arrive outgoing/sub/g.edi
  $ LLVM_PROFILE_FILE=/dev/null setpriv --reuid=nobody --regid=nogroup --clear-groups ./program "${serve[@]}" && holds 2 s/secured
