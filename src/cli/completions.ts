// Completion of file names. The parser's scripts offer them only for arguments that it would turn into absolute paths
// itself, and ours stay as the user typed them.

/** A completion script for bash, zsh or fish in which free text completes as a file name. Help stays as it is. */
export const withFileNames = (script: string): string =>
  script
    .replace(/^complete -F /m, "complete -o default -F ")
    .replaceAll(/^( +'(?:.*:value|\*?::?.*):)'$/gm, "$1_files'")
    // Fish is told to offer flags, and nothing else, where an argument stands.
    .replaceAll(/^complete .*__fish_seen_subcommand_from (?:[^']*' -f|.*' -f -a '--.*)\n/gm, "")
    .replaceAll(/ -r -f$/gm, " -r -F");
