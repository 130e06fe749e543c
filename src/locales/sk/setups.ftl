clock-needs-a-zone = hodiny vrátili { $given }: nech vracajú datetime s časovým pásmom, ako to robí datetime.now(UTC)
store-not-utf8 = { $store } má kódovanie { $encoding }, v ktorom nemožno bezpečne uložiť každé meno: použite databázu vytvorenú s ENCODING 'UTF8' a existujúcu evidenciu do nej preneste príkazmi `export` a `restore`
store-client-not-utf8 = spojenie s { $store } má kódovanie { $encoding }, ktorým nemožno bezpečne preniesť každé meno: pripojte sa s client_encoding=utf8
testing-no-scene = pre { $rulebook } nie je pripravená žiadna scéna: vyberte jedno z { $known }
