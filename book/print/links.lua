-- In one document, a link to another page of the site becomes a link within it.

function Link(link)
  local page, anchor = link.target:match("^([%w_]+)%.html#?(.*)$")
  if page then
    link.target = "#" .. (anchor ~= "" and anchor or "page-" .. page)
  end
  return link
end
