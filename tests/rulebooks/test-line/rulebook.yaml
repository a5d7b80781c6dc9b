title: Próbavonal | Test line
line: test-line
posts: [also, kozepso, felso, flagman]
