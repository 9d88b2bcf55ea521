# Jupyter Book's settings, for the reference book and for every dossier's site.
title: Calculation dossier
author: ""
copyright: ""
only_build_toc_files: true
exclude_patterns: [_build, .venv, "**.ipynb_checkpoints"]

execute:
  execute_notebooks: "off" # papermill has executed them

html:
  use_multitoc_numbering: false

latex:
  use_jupyterbook_latex: false

parse:
  # No substitutions and no automatic links: what an order says stays text.
  myst_enable_extensions: [dollarmath]

sphinx:
  config:
    # Jupyter Book's default list has extensions that load scripts from the internet.
    extensions: [myst_nb, jupyter_book, sphinx_comments, sphinx_external_toc, sphinx_book_theme]
    mathjax_path: mathjax/tex-chtml.js
    mathjax3_config:
      chtml: { displayAlign: left, displayIndent: 1em, matchFontHeight: false }
      options: { enableMenu: false, ignoreHtmlClass: ".*", processHtmlClass: "^math$|math" }
    myst_update_mathjax: false
    myst_all_links_external: true
    smartquotes: false
    numfig: false # The chapters number their own equations and figures.
    html_copy_source: false
    html_show_copyright: false
    html_use_index: false
    html_show_search_summary: false # A summary is fetched, which file:// forbids.
    html_context: { default_mode: auto }
    html_theme_options:
      navbar_persistent: []
      use_download_button: false
      use_fullscreen_button: false
      collapse_navbar: true
      footer_content_items: []
      search_bar_text: Search
      launch_buttons: {}
