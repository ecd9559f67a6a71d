"""The site: ``sphinx-build -W docs build/site``. It needs the extra `docs`, and no network."""

import sys
from pathlib import Path

from numpydoc.xref import DEFAULT_LINKS

import redblue

sys.path.insert(0, str(Path(__file__).parent / "_site"))

project = "redblue"
copyright = "The redblue developers"
release = redblue.__version__

extensions = [
    "sphinx.ext.autosummary",
    "sphinx.ext.viewcode",
    "numpydoc",
    "myst_nb",
    "sphinx_copybutton",
    "sphinx_gallery.gen_gallery",
    "links",
    "pages",
    "finishing",
]
exclude_patterns = ["_site", "gallery", "generated/gallery/*.ipynb"]
templates_path = ["_site/templates"]
default_role = "py:obj"

myst_enable_extensions = ["deflist"]
myst_heading_anchors = 3
nb_execution_mode = "off"  # the tests run the notebooks, which are saved with their outputs
nb_mime_priority_overrides = [("html", "text/latex", None)]  # MathJax would need a network

autodoc_member_order = "bysource"
autodoc_typehints = "none"  # the docstrings give the types in words
# These are defined in the paper's modules, but have their pages under the package's name.
autosummary_context = {
    "re_exported": ["Signature", "XorClause", "XorFormula", "to_formula", "to_multigraph"]
}
numpydoc_show_class_members = False
numpydoc_xref_param_type = True
numpydoc_xref_ignore = "all"  # only redblue's own types can be linked, as there is no network
DEFAULT_LINKS.clear()  # these lead to the manuals of Python and NumPy
numpydoc_xref_aliases = {name: f"redblue.{name}" for name in redblue.__all__ if name[0].isupper()}
numpydoc_xref_aliases |= {"Player": "redblue.draw.Player", "Step": "redblue.proximity.Step"}

sphinx_gallery_conf = {
    "examples_dirs": "gallery",
    "gallery_dirs": "generated/gallery",
    "filename_pattern": r"\.py$",
    "within_subsection_order": "FileNameSortKey",
    "download_all_examples": False,
    "write_computation_times": False,
    "min_reported_time": 3600,
    "capture_repr": (),
    "show_signature": False,
}

html_theme = "pydata_sphinx_theme"
html_title = "redblue"
_notebooks = Path(__file__).parents[1].glob("notebooks/*.ipynb")
_wide = ["index", "paper", "performance", "generated/lesson"]
_wide += [f"generated/notebooks/{path.stem}" for path in _notebooks]
html_theme_options = {
    "header_links_before_dropdown": 6,
    "secondary_sidebar_items": {"**": ["page-toc"]} | {page: [] for page in _wide},
}
html_context = {"default_mode": "auto"}
html_static_path = ["_site/static"]
html_css_files = ["site.css"]
html_sidebars = {"tutorial": [], "paper": [], "generated/lesson": []}
html_show_sourcelink = False
html_show_search_summary = False  # summaries need a web server
html_extra_path = ["generated/extra"]
copybutton_exclude = ".gp, .go, .gt, .gr"  # copy no prompts, output or tracebacks
