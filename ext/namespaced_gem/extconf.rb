# frozen_string_literal: true

if ARGV.delete("--with-rb-sys")
  # Only rakelib/cross.rake asks for this, so a source install needs no other gem.
  require "mkmf"
  require "rb_sys/mkmf"
  create_rust_makefile("namespaced/gem/namespaced_gem")
else
  require_relative "makefile"
  require_relative "prerequisites"

  cargo = ENV.fetch("CARGO", "cargo")
  problem = Prerequisites.new(cargo).problem
  abort problem if problem
  File.write("Makefile", Makefile.new(cargo).to_s)
end
