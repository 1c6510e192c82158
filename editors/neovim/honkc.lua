-- honkc for Neovim 0.11 or later. Copy this file into ~/.config/nvim/plugin/.

-- Each file type is named as `honkc --lang` takes it.
local languages = {
  honk = { extension = 'hk', comment = '%% %s' },
  goose = { extension = 'honk', comment = '%% %s' },
  patito = { extension = 'ppp', comment = '%% %s' },
  bigduck = { extension = 'duck', comment = '#| %s |#' },
  yaccp = { extension = 'yaccp', comment = '// %s' },
  mir = { extension = 'mir', comment = '%% %s' },
}

local group = vim.api.nvim_create_augroup('honkc', {})
for name, language in pairs(languages) do
  vim.filetype.add({ extension = { [language.extension] = name } })
  vim.api.nvim_create_autocmd('FileType', {
    group = group,
    pattern = name,
    callback = function(event)
      vim.bo[event.buf].commentstring = language.comment
    end,
  })
end

vim.lsp.config('honkc', { cmd = { 'honkc', '--lsp' }, filetypes = vim.tbl_keys(languages) })
vim.lsp.enable('honkc')
