# frozen_string_literal: true

require "open3"

RSpec.describe "The plugin's Ruby" do
  it "compiles without a warning under -w" do
    script = 'Dir["{plugins,lib/**/*}.rb"].each { |file| RubyVM::InstructionSequence.compile_file(file) }; puts "done"'
    output, = Open3.capture2e(Gem.ruby, "-w", "-e", script, chdir: Machine::ROOT)
    expect(output).to eq "done\n"
  end
end
