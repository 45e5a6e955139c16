# frozen_string_literal: true

# Edits of a lockfile's text that no tool would make.
module LockfileEdit
  module_function

  # Moves +name+ to the section for +remote+, which is added if need be. Emptied namespaces and all checksums go.
  def move(text, name, remote, version, needs = [])
    text = text.sub(/^CHECKSUMS\n(  .*\n)*\n?/, "").gsub(/^    #{name} \(.*\n( {6}.*\n)*/, "")
    head = "GEM\n  remote: #{remote.chomp("/")}/\n  specs:\n"
    text = text.sub(/^PLATFORMS/) { "#{head}\nPLATFORMS" } unless text.include?(head)
    entry = ["    #{name} (#{version})\n", *needs.map { |need| "      #{need}\n" }].join
    text.sub(head) { head + entry }.gsub(%r{^GEM\n  remote: \S+/@\w+/\n  specs:\n\n}, "")
  end
end
