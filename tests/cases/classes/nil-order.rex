say ('a'>.nil) ('a'<.nil) ('Z'>.nil) ('A'<.nil) ('a'>>.nil) ('A'<<.nil) ('a'>=.nil) ('A'<=.nil)
