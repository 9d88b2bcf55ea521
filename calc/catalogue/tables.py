"""The catalogues that ship, each with its columns and its origin."""

from calc.catalogue import literature
from calc.catalogue.table import Catalogue, Column

_DESIGNATION = ("designation",)
_NAMED: dict[str, tuple[str, ...]] = {"designation": ()}

BEARINGS = Catalogue(
    "bearings",
    "Ball bearings",
    literature.SKF,
    _DESIGNATION,
    {
        "bore_mm": Column("d_b", "Bore", "mm"),
        "C_kN": Column("C", "Dynamic load rating", "kN"),
        "C0_kN": Column("C_0", "Static load rating", "kN", optional=True),
        "f0": Column("f_0", "Calculation factor", optional=True),
        "speed_limit_rpm": Column("n_lim", "Limiting speed", "rpm", optional=True),
    },
    _NAMED | {"kind": ("deep groove", "insert", "other")},
    "Deep groove bearings are SKF's, with the speed limit of the sealed bearing where there is "
    "one. Insert bearings are FYH's; other makers rate them a few percent lower. Bearings of the "
    "kind “other” come from the theses and are never selected.",
)
BEARING_AXIAL_FACTORS = Catalogue(
    "bearing_axial_factors",
    "Load factors of deep groove bearings with normal clearance",
    literature.SKF,
    ("relative_axial_load",),
    {
        "relative_axial_load": Column("q_a", "Relative axial load"),
        "X": Column("X", "Radial load factor"),
        "Y": Column("Y", "Axial load factor"),
    },
    extensible=False,
)
BELT_SECTIONS = Catalogue(
    "belt_sections",
    "Wedge belt sections",
    literature.OPTIBELT,
    _DESIGNATION,
    {
        "smallest_pulley_mm": Column("d_min", "Smallest pulley", "mm"),
        "largest_rated_pulley_mm": Column("d_max", "Largest pulley with a rating", "mm"),
        "speed_limit_m_per_s": Column("v_max", "Highest belt speed", "m/s"),
        "flex_limit_Hz": Column("f_max", "Highest flex rate", "Hz"),
        **{f"k{n}": Column(f"k_{n}", "Rating coefficient", signed=True) for n in (1, 2, 3, 4)},
    },
    _NAMED,
    extensible=False,
)
BELT_LENGTHS = Catalogue(
    "belt_lengths",
    "Wedge belt lengths",
    literature.OPTIBELT,
    ("section", "length_mm"),
    {"length_mm": Column("L", "Datum length", "mm"), "factor": Column("C_L", "Length factor")},
    {"section": ("SPZ", "SPA", "SPB", "SPC")},
    "Only the lengths for which the maker gives a length factor.",
)
BELT_SUPPLEMENTS = Catalogue(
    "belt_supplements",
    "Wedge belt rating supplements for the speed ratio",
    literature.OPTIBELT,
    ("section", "speed_rpm"),
    {
        "speed_rpm": Column("n_s", "Speed of the small pulley", "rpm"),
        **{
            f"{ratio}_kW": Column("P_i", "Supplement", "kW")
            for ratio in ("from_1.01", "from_1.06", "from_1.27", "over_1.57")
        },
    },
    {"section": ()},
    extensible=False,
)
BELT_WRAP_FACTORS = Catalogue(
    "belt_wrap_factors",
    "Wedge belt wrap factors",
    literature.OPTIBELT,
    ("wrap_deg",),
    {"wrap_deg": Column("beta", "Wrap angle", "deg"), "factor": Column("C_beta", "Wrap factor")},
    extensible=False,
)
PULLEYS = Catalogue(
    "pulleys",
    "Pulley diameters",
    literature.OPTIBELT,
    ("diameter_mm",),
    {"diameter_mm": Column("d", "Datum diameter", "mm")},
)
BOLTS = Catalogue(
    "bolts",
    "Metric bolts",
    literature.ISO_898,
    _DESIGNATION,
    {"diameter_mm": Column("d", "Shank diameter", "mm")},
    _NAMED,
)
BOLT_CLASSES = Catalogue(
    "bolt_classes",
    "Bolt property classes",
    literature.ISO_898,
    _DESIGNATION,
    {"yield_MPa": Column("R_e", "Nominal yield strength", "MPa")},
    _NAMED,
)
CHAINS = Catalogue(
    "chains",
    "Roller chains",
    literature.RENOLD,
    _DESIGNATION,
    {
        "strands": Column("j", "Strands"),
        "pitch_mm": Column("p", "Pitch", "mm"),
        "roller_mm": Column("d_R", "Roller diameter", "mm"),
        "breaking_load_kN": Column("F_M", "Breaking load", "kN"),
        "mass_kg_per_m": Column("q", "Mass per length", "kg/m"),
        "joint_area_mm2": Column("A_j", "Joint area", "mm^2"),
    },
    _NAMED,
    "There are no power ratings, so chains are sized by breaking load and joint pressure.",
)
CYLINDERS = Catalogue(
    "cylinders",
    "Hydraulic cylinders",
    literature.ISO_6020,
    ("bore_mm", "rod_mm"),
    {"bore_mm": Column("D", "Bore", "mm"), "rod_mm": Column("d", "Rod diameter", "mm")},
)
HITCHES = Catalogue(
    "hitches",
    "Three-point hitch categories",
    literature.LISJAK,
    _DESIGNATION,
    {
        "top_pin_mm": Column("d_top", "Top link bore", "mm"),
        "lower_pin_mm": Column("d_low", "Lower link bores", "mm"),
        "spacing_mm": Column("l_low", "Spacing of the lower links", "mm"),
        "from_kW": Column("P_min", "Least tractor power", "kW", optional=True),
        "up_to_kW": Column("P_max", "Greatest tractor power", "kW"),
    },
    _NAMED,
    "The thesis's table 1.",
)
PTO_TYPES = Catalogue(
    "pto_types",
    "PTO types",
    literature.LISJAK,
    ("designation", "speed_rpm"),
    {
        "speed_rpm": Column("n_nom", "Nominal speed", "rpm"),
        "diameter_mm": Column("d_PTO", "Diameter", "mm"),
        "splines": Column("z_PTO", "Splines"),
        "power_kW": Column("P_PTO_max", "Greatest power", "kW"),
        "torque_Nm": Column("T_PTO_max", "Greatest torque", "N*m"),
    },
    _NAMED,
    "The thesis's table 2. At 1000 min⁻¹ its torques are lower than its powers imply, "
    "so both limits are checked.",
)
KEYS = Catalogue(
    "keys",
    "Parallel keys",
    literature.DIN_6885,
    ("shaft_up_to_mm",),
    {
        "shaft_up_to_mm": Column("d", "Largest shaft", "mm"),
        "width_mm": Column("b", "Width", "mm"),
        "height_mm": Column("h", "Height", "mm"),
        "keyway_mm": Column("t_1", "Keyway depth", "mm"),
        "shortest_mm": Column("l_min", "Shortest key", "mm"),
        "longest_mm": Column("l_max", "Longest key", "mm"),
    },
    note="The length ranges for shafts above 58 mm rest on one source.",
)
KEY_LENGTHS = Catalogue(
    "key_lengths",
    "Key lengths",
    literature.DIN_6885,
    ("length_mm",),
    {"length_mm": Column("l", "Length", "mm")},
)
MOTORS = Catalogue(
    "motors",
    "Three-phase cage motors",
    literature.ALSTOM,
    ("power_kW", "poles"),
    {
        "power_kW": Column("P_M", "Rated power", "kW"),
        "poles": Column("p", "Poles"),
        "speed_rpm": Column("n_M", "Rated speed", "rpm"),
    },
)
SHAFT_DIAMETERS = Catalogue(
    "shaft_diameters",
    "Shaft diameters",
    literature.SKF,
    ("diameter_mm",),
    {"diameter_mm": Column("d", "Diameter", "mm")},
    note="The bores of the deep groove bearings.",
)
SIZE_FACTORS = Catalogue(
    "size_factors",
    "Size factor in fatigue",
    literature.SIZE_FACTOR_CHART,
    ("diameter_mm",),
    {"diameter_mm": Column("d", "Diameter", "mm"), "factor": Column("b_1", "Size factor")},
    extensible=False,
)
SPRING_WIRES = Catalogue(
    "spring_wires",
    "Spring wires",
    literature.EN_10270,
    ("grade", "diameter_mm"),
    {
        "diameter_mm": Column("d", "Diameter", "mm"),
        "strength_MPa": Column("R_m", "Least tensile strength", "MPa"),
    },
    {"grade": ()},
)
THREADS = Catalogue(
    "threads",
    "Trapezoidal threads, single start",
    literature.DIN_103,
    _DESIGNATION,
    {
        "diameter_mm": Column("d", "Nominal diameter", "mm"),
        "pitch_mm": Column("P_h", "Lead", "mm"),
        "pitch_diameter_mm": Column("d_2", "Pitch diameter", "mm"),
        "core_mm": Column("d_3", "Core diameter", "mm"),
        "nut_bore_mm": Column("D_1", "Bore of the nut", "mm"),
    },
    _NAMED,
)
TUBES = Catalogue(
    "tubes",
    "Steel tubes for rotors",
    literature.HOLLOW_SECTIONS,
    ("diameter_mm", "wall_mm"),
    {"diameter_mm": Column("D", "Outside diameter", "mm"), "wall_mm": Column("s", "Wall", "mm")},
    note="Walls thinner than the 6.3 mm of the mulcher thesis's 159 mm tube are left out.",
)

CATALOGUES = {each.name: each for each in list(globals().values()) if isinstance(each, Catalogue)}
