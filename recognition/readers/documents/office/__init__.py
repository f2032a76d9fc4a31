"""Excel, Word and PowerPoint files: `layouts` says where their figures stand, and `figures` reads them."""
