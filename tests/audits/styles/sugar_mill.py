"""A Brazilian mill, in Portuguese, with seasons down and units in the headings."""

from .filling import filled, fills

RESULT = "Resumo!E12"
SEASONS = [f"Safra {year}/{year - 1999}" for year in range(2024, 2031)]
SHEETS = {
    "Premissas": [
        ["Parâmetro", "Valor", "Unidade", "Fonte"],
        ["Margem de operação", 0.52, "tCO2/MWh", "MCTI"],
        ["Margem de construção", 0.14, "tCO2/MWh", "MCTI"],
        ["Fator de emissão da rede (margem combinada)", "=0.5*B2+0.5*B3", "tCO2/MWh"],
        ["Umidade da palha", 0.15, "fração", "Laboratório"],
        ["Fator de metano na queima a céu aberto", "=0.0027*0.73", "tCH4/t seca"],
        ["Potencial de aquecimento do metano", 28, "tCO2e/tCH4", "IPCC AR5"],
        ["Distância de ida e volta", 64, "km"],
        ["Fator de emissão do frete", 129, "gCO2/tkm"],
        ["Densidade do diesel", 0.84, "kg/l"],
        ["PCI do diesel", 42.3, "GJ/t"],
        ["Fator de emissão do diesel", 74.1, "tCO2/TJ"],
    ],
    "Dados": [
        [
            "Safra",
            "Gerador 1 (MWh)",
            "Gerador 2 (MWh)",
            "Geração bruta (MWh)",
            "Consumo próprio (MWh)",
            "Geração líquida (MWh)",
            "Palha recebida (t)",
            "Palha seca (t)",
            "Diesel (m³)",
        ],
        *(
            [
                s,
                91000 + 800 * n,
                54000 + 500 * n,
                None,
                41000 + 90 * n,
                None,
                30000 + 900 * n,
                None,
                310 + n,
            ]
            for n, s in enumerate(SEASONS)
        ),
    ],
    "Cálculo": [
        [
            "Safra",
            "Eletricidade deslocada (tCO2)",
            "Metano evitado (tCO2e)",
            "Transporte (tCO2)",
            "Diesel (tCO2)",
        ],
        *([season] for season in SEASONS),
    ],
    "Resumo": [
        ["Estimativa das reduções de emissões"],
        ["Fator de emissão da rede (margem combinada)", 0.33, "tCO2/MWh"],
        [],
        [
            "Safra",
            "Linha de base (tCO2e)",
            "Emissões do projeto (tCO2e)",
            "Fugas (tCO2e)",
            "Reduções (tCO2e)",
        ],
        *([season, None, None, 120] for season in SEASONS),
        ["Total"],
    ],
}
FORMULAS = fills(
    {
        "Dados!D2:D8": "=SUM(B2:C2)",
        "Dados!F2:F8": "=D2-E2",
        "Dados!H2:H8": "=G2*(1-Premissas!$B$5)",
        "Cálculo!B2:B8": "=Dados!F2*Resumo!$B$2",
        "Cálculo!C2:C8": "=Dados!H2*Premissas!$B$6*Premissas!$B$7",
        "Cálculo!D2:D8": "=Dados!G2*Premissas!$B$8*Premissas!$B$9/1000000",
        "Cálculo!E2:E8": "=Dados!I2*Premissas!$B$10*Premissas!$B$11*Premissas!$B$12/1000",
        "Resumo!B5:B11": "=SUM('Cálculo'!B2:C2)",
        "Resumo!C5:C11": "=SUM('Cálculo'!D2:E2)",
        "Resumo!E5:E11": "=ROUNDDOWN(B5-C5-D5,0)",
        "Resumo!B12:E12": "=SUM(B5:B11)",
    }
)
MISTAKES = {
    "text": {"Dados!C5": "55.500,0"},
    "two grid factors": {"Resumo!B2": 0.38},
    "wet as dry": filled("Cálculo!C2:C8", "=Dados!G2*Premissas!$B$6*Premissas!$B$7"),
    "potential": {"Premissas!B7": 34},
    "leakage added": filled("Resumo!E5:E11", "=ROUNDDOWN(B5-C5+D5,0)"),
    "leakage left out": filled("Resumo!E5:E11", "=ROUNDDOWN(B5-C5,0)"),
    "the first year left out": {"Resumo!E12": "=SUM(E6:E11)"},
    "another year": {"Cálculo!B6": "=Dados!F8*Resumo!$B$2"},
    "no density": filled("Cálculo!E2:E8", "=Dados!I2*Premissas!$B$11*Premissas!$B$12/1000"),
    "ceiling": filled("Resumo!E5:E11", "=CEILING(B5-C5-D5,100)"),
    "no conservativeness": {"Premissas!B6": 0.0027},
}
