clock-needs-a-zone = hodiny vrátili { $given }: nech vracajú datetime s časovým pásmom, ako to robí datetime.now(UTC)
