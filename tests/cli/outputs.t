Not even --force lets an output replace another, or a part of a home.

  $ new_world && ediseal-keys generate K -o k --backup-file ./k --threshold 2 --share 1 --share 2 --home payer --force
  ediseal-keys: ./k is named for two purposes
  [2]
  $ for file in store.sqlite store.sqlite-wal ediseal.toml softhsm/softhsm2.conf; do bank sign pay.edi -o payer/$file --force; done 2>&1 | grep -c 'is part of a home'
  4
  [2]
  $ payer sign pay.edi -o payer/signed.edi -q && payer journal check -q
