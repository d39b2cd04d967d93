Each error code, on messages and certificates that the openssl command made.

  $ for key in ROOT PEER ROGUE; do peer_key $key; done; peer_key SMALL 1024
  $ peer_certificate ROOT ROOT R 3 >root.crt && peer_certificate PEER ROOT P1 7 >peer.crt
  $ ediseal init --home bank --id BANK --no-token -q && trust bank root.crt && bank cert import peer.crt -q
  $ ush="USH+94W+1+01+1+1+2+2+1+++1+1:20250601:120000:0200'" usa="USA+1:0:1:48:1'" body="BGM+450'MOA+9:10'"
  $ check() { bank verify - -q "$@" 2>&1 | sed 's/.*REJECTED, //'; }
  $ with() { peer_message PEER "$ush$usa$1" "$body" | check; }
  $ peer_message PEER "$ush${usa}USC+P1'" "$body" >good.edi
  $ check <good.edi
  $ with "$(<peer.crt)"

1: the message's signature.

  $ sed 's/MOA+9:10/MOA+9:11/' good.edi | check
  code 1: the signature does not match*
  [1]

2: the certificate's signature; and a weak hash that the CA's profile does not name.

  $ with "$(sed 's/20990101/20990102/' peer.crt)"
  code 2: certificate P1 was not signed by the key K1 of ROOT
  [1]
  $ with "$(peer_certificate PEER ROOT P2 7 "s/USA+4:0:1:48:1'//")"
  code 2: certificate P2 is hashed with MD5, which its CA's profile does not allow
  [1]

3: no CA. A subject is none.

  $ with "$(peer_certificate PEER ROGUE P2 7)"
  code 3: certificate P2 is from the key K1 of ROGUE, which is not a trusted CA
  [1]
  $ with "$(peer_certificate PEER PEER P2 7)"
  code 3: *
  [1]

4: the algorithm, in the certificate or beside its reference.

  $ with "$(peer_certificate PEER ROOT P2 7 's/:0:1:10:1/:0:1:11:1/')"
  code 4: certificate P2 has a key for DSA, which is not supported
  [1]
  $ with "USC+P1'USA+6:0:1:17:1'"
  code 4: the signature algorithm ECC is not supported
  [1]

5: the hash function, of the message or of the certificate.

  $ peer_message PEER "${ush}USA+1:0:1:5:1'USC+P1'" "$body" | check
  code 5: the hash function MD4 is not supported
  [1]
  $ with "$(peer_certificate PEER ROOT P2 7 's/4:0:1:48/4:0:1:51/')"
  code 5: certificate P2 is hashed with Whirlpool, which is not supported
  [1]

6 and 7: the period, whose ends belong to it.

  $ with "$(peer_certificate PEER ROOT P2 7 's/4:20990101/4:20250701/')"
  code 6: certificate P2 expired at 2025-07-01T00:00:00Z
  [1]
  $ with "$(peer_certificate PEER ROOT P2 7 's/3:20200101/3:20980101/')"
  code 7: certificate P2 is not valid before 2098-01-01T00:00:00Z
  [1]
  $ check --at 2099-01-01T00:00:00Z <good.edi
  $ check --at 2099-01-01T00:00:01Z <good.edi
  code 6: *
  [1]

8: by its status, or by the revocation list. An archived message from before then stands.

  $ with "$(peer_certificate PEER ROOT P2 7 "s/'USA+7/+5&/")"
  code 8: certificate P2 is marked as suspect
  [1]
  $ peer_message PEER "$ush$usa$(peer_certificate PEER ROOT P3 7)" "$body" >p3.edi && check <p3.edi
  $ peer_certificate PEER ROOT P3 7 "s/'USA+7/+2&/; s/+2:20200101/+6:20250801/" | bank cert import -
  certificate P3 of PEER: revoked
  $ check <p3.edi
  code 8: certificate P3 is revoked since 2025-08-01T00:00:00Z
  [1]
  $ bank verify p3.edi --at 2025-07-01
  archived messages, checked as of 2025-07-01T00:00:00Z and not as of now
  ediseal: warning: p3.edi: message 1: meanwhile, certificate P3 is revoked since 2025-08-01T00:00:00Z
  message 1 * good, *
  verified 1 message
  $ bank verify p3.edi --at 2025-09-01 --json | jq -c '[.archived, .at, .messages[].code]'
  [true,"2025-09-01T00:00:00Z",8]
  [1]

9: an unknown reference.

  $ with "USC+P9'"
  code 9: certificate P9 is not known here
  [1]

10: a timestamp beyond the allowed skew. Without an offset, the partner's zone applies.

  $ check --at 2025-06-01T09:55:00Z <good.edi
  $ check --at 2025-06-01T09:54:59Z <good.edi
  code 10: the timestamp 2025-06-01T10:00:00Z lies after 2025-06-01T09:54:59Z
  [1]
  $ peer_message PEER "${ush/:0200/}${usa}USC+P1'" "$body" >local.edi
  $ check --at 2025-06-01T10:00:00Z <local.edi
  code 10: *
  [1]
  $ bank partner add PEER --time-zone Europe/Prague -q && check --at 2025-06-01T10:00:00Z <local.edi

11: the syntax of the security segments.

  $ broken() { sed "$1" good.edi | check; }
  $ broken "s/UNT+9/MOA+9:999'UNT+10/"
  code 11: MOA follows a security trailer, where no signature covers it
  [1]
  $ broken "s/UNT+9/USR+00'UNT+10/"
  code 11: USR is out of place in a security trailer
  [1]
  $ broken 's/UST+01/UST+02/'
  code 11: the security header with the link "01" has no trailer of its own
  [1]
  $ broken "s/UNT+9/UST+02'UNT+10/"
  code 11: the security trailer with the link "02" has no header
  [1]
  $ broken "s/UNT+9/UST+01'UNT+10/"
  code 11: two security trailers have the link "01"
  [1]
  $ broken "s/USH.*USC+P1'//; s/UNT+9/UNT+6/"
  code 11: there is a security trailer, but no security header
  [1]
  $ broken "s/USR+[^']*'UNT+9/UNT+8/"
  code 11: the security trailer lacks USR
  [1]
  $ broken 's/USR+/USR+G/'
  code 11: the signature is not valid hexadecimal text
  [1]
  $ broken 's/+1+1+2+2+1+/+1+1+4+2+1+/'
  code 4: the filter Baudot is not supported
  [1]
  $ with ""
  code 11: the security header lacks USC
  [1]
  $ with "USC'"
  code 11: USC has neither a reference, nor an owner with a key name
  [1]
  $ with "USC++3:K1:PEER'"
  $ peer_message PEER "${ush}USC+P1'" "$body" | check
  code 11: the security header lacks the USA that names the hash function
  [1]
  $ peer_message PEER "${ush/0601/0631}${usa}USC+P1'" "$body" | check
  code 11: USH holds a malformed date or time
  [1]
  $ with "$(peer_certificate PEER ROOT P2 7 's/+4:20990101:000000:0000//')"
  code 11: USC lacks the period of validity
  [1]
  $ with "$(peer_certificate PEER ROOT P2 7 's/2048:14/4096:14/')"
  code 11: USA gives the modulus length as "4096", but it is 2048
  [1]
  $ with "$(peer_certificate PEER ROOT P2 7 's/10001:13/1:13/')"
  code 11: USA holds no sound RSA key of 512 to 8192 bits
  [1]
  $ with "$(peer_certificate PEER ROOT P2 7 's/+4++/+4+Q+/')"
  code 11: USC has the malformed rights word "Q"
  [1]

13: not what was agreed.

  $ check <pay.edi
  code 13: it is not signed
  [1]
  $ check --signer OTHER <good.edi
  code 13: signed by PEER, but only OTHER is entitled to send it
  [1]
  $ check --profile cnb-1996 <good.edi
  code 13: the hash function is SHA-256, and MD5 is agreed (profile cnb-1996)
  [1]
  $ check --profile iso-2002 <good.edi
  code 13: the security segments are not those of the profile iso-2002
  [1]
  $ peer_message PEER "${ush/94W+1/94W+3}${usa}USC+P1'" "$body" | check
  code 13: the service is integrity, *
  [1]
  $ peer_message PEER "${ush/01+1/01+6}${usa}USC+P1'" "$body" | check
  code 13: the scope 6 is not agreed
  [1]
  $ with "$(peer_certificate PEER ROOT P2 7 's/+4++/+4+C0+/')"
  code 13: certificate P2 is not for signing messages
  [1]
  $ peer_message ROOT "$ush${usa}USC+R'" "$body" | check
  code 13: certificate R is not for signing messages
  [1]
  $ peer_message SMALL "$ush$usa$(peer_certificate SMALL ROOT S1 7)" "$body" | check
  code 13: certificate S1 has an RSA-1024 key, and at least 2048 bits are agreed
  [1]

The profile decides the padding; the other is never tried.

  $ bank partner add PEER --padding raw --force -q && check <good.edi
  code 1: *
  [1]

A certificate that was signed in other separators says so in S505.

  $ bank partner add PEER --force -q
  $ text=$(peer_certificate PEER ROOT P4 7 "s/+4++++++/+4++7E:1+2B:2+3A:3+3F:1+/; s/'/~/g")
  $ with "${text//\~/\'}"
