"""Material laws, with one module for each source."""

from ._confinement import CONFINEMENT_FACTORS, confined_envelope, confinement_factor
from ._gb50010 import PRISM_STRENGTHS, concrete_modulus, prism_strength
from ._grades import THICKEST_PLATE
from ._law import (
    CONCRETE_CREEP,
    EUROCODE_CONCRETE,
    EUROCODE_STEEL,
    GUO_CONCRETE,
    PLASTIC_STEEL,
    STEEL_CREEP,
    TABULATED_CONCRETE,
    WEIBULL_CONCRETE,
    ZERO,
    EndOfData,
    Material,
    MechanicalLaw,
    Property,
    ThermalLaw,
    unscaled,
)
from ._laws.custom import CustomMaterial
from ._laws.eurocode import En1992Concrete, En1992Rebar, En1993Steel
from ._laws.gangue import ShaanxiGangueConcrete
from ._laws.gansu import (
    GansuConcrete,
    GansuSteel,
    fire_resistant_modulus_factor,
    fire_resistant_strength_factor,
    steel_modulus_factor,
    steel_strength_factor,
)
from ._laws.gansu_protection import PRODUCTS, GansuProtection, equivalent_coat
from ._laws.glass import ShaanxiGlassConcrete
from ._laws.li_qu_rebar import LiQuRebar
from ._laws.prestressing import En1992Prestressing
from ._laws.shaanxi import ShaanxiConcrete, ShaanxiRebar, bar_strength_factor, concrete_strength_factor
from ._material_table import (
    LAWS,
    AnyMaterial,
    MaterialTable,
    cube_strength_of,
    grade_of,
    grades_of,
    material_of,
    moisture_of,
    resolve_material,
    source_of,
)
from ._post_installed import bond_strength, post_installed

__all__ = [
    "CONCRETE_CREEP",
    "CONFINEMENT_FACTORS",
    "EUROCODE_CONCRETE",
    "EUROCODE_STEEL",
    "GUO_CONCRETE",
    "LAWS",
    "PLASTIC_STEEL",
    "PRISM_STRENGTHS",
    "PRODUCTS",
    "STEEL_CREEP",
    "TABULATED_CONCRETE",
    "THICKEST_PLATE",
    "WEIBULL_CONCRETE",
    "ZERO",
    "AnyMaterial",
    "CustomMaterial",
    "En1992Concrete",
    "En1992Prestressing",
    "En1992Rebar",
    "En1993Steel",
    "EndOfData",
    "GansuConcrete",
    "GansuProtection",
    "GansuSteel",
    "LiQuRebar",
    "Material",
    "MaterialTable",
    "MechanicalLaw",
    "Property",
    "ShaanxiConcrete",
    "ShaanxiGangueConcrete",
    "ShaanxiGlassConcrete",
    "ShaanxiRebar",
    "ThermalLaw",
    "bar_strength_factor",
    "bond_strength",
    "concrete_modulus",
    "concrete_strength_factor",
    "confined_envelope",
    "confinement_factor",
    "cube_strength_of",
    "equivalent_coat",
    "fire_resistant_modulus_factor",
    "fire_resistant_strength_factor",
    "grade_of",
    "grades_of",
    "material_of",
    "moisture_of",
    "post_installed",
    "prism_strength",
    "resolve_material",
    "source_of",
    "steel_modulus_factor",
    "steel_strength_factor",
    "unscaled",
]
